#ifndef LEEWAY_CORE_BASE_MIN_HEAP_H_
#define LEEWAY_CORE_BASE_MIN_HEAP_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/base/ticks.h"

namespace leeway {

// A priority queue for Dijkstra's method. It has no decrease-key: callers push
// again and skip stale entries.
class MinHeap {
 public:
  struct Entry {
    Tick key;
    int item;
  };

  bool empty() const { return entries_.empty(); }
  const Entry& top() const { return entries_.front(); }
  void Clear() { entries_.clear(); }

  void Push(Tick key, int item) {
    size_t hole = entries_.size();
    entries_.emplace_back();
    while (hole > 0 && key < entries_[(hole - 1) / kArity].key) {
      entries_[hole] = entries_[(hole - 1) / kArity];
      hole = (hole - 1) / kArity;
    }
    entries_[hole] = {key, item};
  }

  Entry Pop() {
    const Entry least = entries_.front();
    const Entry last = entries_.back();
    const size_t size = entries_.size() - 1;
    size_t hole = 0;
    for (size_t first = 1; first < size; first = hole * kArity + 1) {
      size_t child = first;
      const size_t end = std::min(first + kArity, size);
      for (size_t i = first + 1; i < end; ++i) {
        child = entries_[i].key < entries_[child].key ? i : child;
      }
      if (entries_[child].key >= last.key) break;
      entries_[hole] = entries_[child];
      hole = child;
    }
    entries_[hole] = last;
    entries_.pop_back();
    return least;
  }

 private:
  static constexpr size_t kArity = 4;
  std::vector<Entry> entries_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_MIN_HEAP_H_
