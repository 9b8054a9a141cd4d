// The best subset found so far, and the lowest bound proven so far.

#ifndef LEEWAY_CORE_METHODS_INCUMBENT_H_
#define LEEWAY_CORE_METHODS_INCUMBENT_H_

#include <algorithm>

#include "core/subset/kept_set.h"

namespace leeway {

struct Incumbent {
  explicit Incumbent(Windows first, Total bound)
      : windows(std::move(first)),
        kept_count(windows.KeptCount()),
        upper_bound(bound) {}

  // Among equal values, more kept events are better.
  bool IsBeatenBy(Total value, int count) const {
    return value != windows.value ? value > windows.value : count > kept_count;
  }

  void Offer(KeptSet& set) {
    if (!IsBeatenBy(set.value(), set.kept_count())) return;
    windows = set.GetWindows();
    kept_count = set.kept_count();
    set.meter().monitor().SetValue(set.value());
  }

  void Offer(const Windows& other) {
    const int count = other.KeptCount();
    if (!IsBeatenBy(other.value, count)) return;
    windows = other;
    kept_count = count;
  }

  void Bound(Total bound) { upper_bound = std::min(upper_bound, bound); }
  bool optimal() const { return windows.value == upper_bound; }

  Windows windows;
  int kept_count;
  Total upper_bound;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_INCUMBENT_H_
