// A list whose changes can be undone, in nested frames.
//
// A frame saves each item at most once, however often it changes, so it never
// outgrows the list.

#ifndef LEEWAY_CORE_LIVE_TABLE_H_
#define LEEWAY_CORE_LIVE_TABLE_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace leeway {

// Only Begin may throw, so a step can be undone from a destructor.
class Undoable {
 public:
  virtual ~Undoable() = default;

  // The number of open frames.
  virtual int depth() const = 0;
  virtual void Begin() = 0;
  // Closes the last frame and makes its changes part of the one before.
  virtual void Merge() = 0;
  // Closes the last frame and takes its changes back.
  virtual void Undo() = 0;
  // Roughly what the frames hold.
  virtual int64_t HistoryBytes() const = 0;
};

template <typename T>
class Table : public Undoable {
 public:
  struct Saved {
    int index;
    int64_t stamp;
    T item;
  };

  int size() const { return static_cast<int>(items_.size()); }
  const T& operator[](int index) const { return items_[index]; }

  T& Edit(int index) {
    if (stamps_[index] < Epoch()) {
      log_.push_back({index, stamps_[index], items_[index]});
      stamps_[index] = Epoch();
    }
    return items_[index];
  }

  void Append(T item) {
    stamps_.resize(items_.size() + 1);
    stamps_.back() = Epoch();
    items_.push_back(std::move(item));
  }

  // The size when the last frame began, and the items edited since, as they
  // were then.
  int old_size() const { return frames_.back().size; }
  std::span<const Saved> old_items() const {
    return std::span(log_).subspan(frames_.back().first_saved);
  }

  int depth() const override { return static_cast<int>(frames_.size()); }

  void Begin() override { frames_.push_back({log_.size(), size(), ++epochs_}); }

  void Merge() override {
    const auto first = log_.begin() + frames_.back().first_saved;
    frames_.pop_back();
    const auto known = [&](const Saved& saved) {
      return saved.stamp >= Epoch();
    };
    log_.erase(std::remove_if(first, log_.end(), known), log_.end());
  }

  void Undo() override {
    for (; log_.size() > frames_.back().first_saved; log_.pop_back()) {
      items_[log_.back().index] = std::move(log_.back().item);
      stamps_[log_.back().index] = log_.back().stamp;
    }
    items_.erase(items_.begin() + old_size(), items_.end());
    frames_.pop_back();
  }

  int64_t HistoryBytes() const override {
    // Doubled for what the items own.
    return 2 * (log_.size() * sizeof(Saved) + frames_.size() * sizeof(Frame));
  }

 private:
  struct Frame {
    size_t first_saved;
    int size;
    int64_t epoch;
  };

  int64_t Epoch() const { return frames_.empty() ? 0 : frames_.back().epoch; }

  std::vector<T> items_;
  // An item needs no saving in frames up to this epoch.
  std::vector<int64_t> stamps_;
  std::vector<Saved> log_;
  std::vector<Frame> frames_;
  int64_t epochs_ = 0;
};

// A single value whose changes can be undone.
template <typename T>
class Cell : public Table<T> {
 public:
  Cell() { this->Append({}); }

  const T* operator->() const { return &(*this)[0]; }
  T& Edit() { return Table<T>::Edit(0); }
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_TABLE_H_
