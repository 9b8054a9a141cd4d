// A priority queue for keys that are never below the last least key, as in
// Dijkstra's method over a whole network. A push takes constant time, and
// entries that have gone stale are dropped without ever being ordered.

#ifndef LEEWAY_CORE_BASE_RADIX_HEAP_H_
#define LEEWAY_CORE_BASE_RADIX_HEAP_H_

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/base/ticks.h"

namespace leeway {

class RadixHeap {
 public:
  void Reserve(size_t entries) { entries_.reserve(entries); }

  void Clear() {
    entries_.clear();
    occupied_ = 0;
    least_ = 0;
  }

  // `key` must be above the last least key, which starts as 0.
  void Push(Tick key, int item) {
    entries_.push_back({key, item, kEnd});
    File(static_cast<int>(entries_.size()) - 1);
  }

  // Moves all items of the least key to `items`; none if the queue is empty. An
  // entry is stale if its key is not keys[item].
  void PopLeast(const std::vector<Tick>& keys, std::vector<int>& items) {
    while (occupied_ != 0 && items.empty()) {
      const int bucket = std::countr_zero(occupied_);
      occupied_ &= occupied_ - 1;
      int live = kEnd;
      Tick least = kUnbounded;
      for (int at = heads_[bucket]; at != kEnd;) {
        Entry& entry = entries_[at];
        const int next = entry.next;
        if (entry.key == keys[entry.item]) {
          least = std::min(least, entry.key);
          entry.next = live;
          live = at;
        }
        at = next;
      }
      if (live != kEnd) least_ = least;
      while (live != kEnd) {
        const int next = entries_[live].next;
        if (entries_[live].key == least) {
          items.push_back(entries_[live].item);
        } else {
          File(live);
        }
        live = next;
      }
    }
  }

  // Calls `visit` with every item pushed since Clear.
  template <typename Visit>
  void ForEachPushed(Visit visit) const {
    for (const Entry& entry : entries_) visit(entry.item);
  }

 private:
  static constexpr int kEnd = -1;

  struct Entry {
    Tick key;
    int item;
    int next;
  };

  // By the highest bit in which the key differs from the least.
  void File(int at) {
    const int bucket =
        63 - std::countl_zero(static_cast<uint64_t>(entries_[at].key ^ least_));
    entries_[at].next = (occupied_ >> bucket & 1) != 0 ? heads_[bucket] : kEnd;
    heads_[bucket] = at;
    occupied_ |= uint64_t{1} << bucket;
  }

  std::vector<Entry> entries_;
  std::array<int, 64> heads_ = {};
  uint64_t occupied_ = 0;
  Tick least_ = 0;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_RADIX_HEAP_H_
