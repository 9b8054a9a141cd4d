// For each event, the few that are cheapest to visit next, and what that costs.
// Costs are shifted as in the cost matrix, for which this stands in.

#ifndef LEEWAY_CORE_BOUNDS_SUCCESSORS_H_
#define LEEWAY_CORE_BOUNDS_SUCCESSORS_H_

#include <span>
#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

class Successors {
 public:
  // `price` is a schedule, less the earliest times. `problem` must outlive
  // this. Lists stay empty once the monitor stops it.
  Successors(const Problem& problem, const std::vector<Tick>& price,
             Meter& meter);

  // By rising cost less price. Each costs less than the way over the origin.
  std::span<const int> of(int event) const {
    return {events_.data() + first_[event], events_.data() + first_[event + 1]};
  }
  Tick cost(int event, int rank) const { return costs_[first_[event] + rank]; }

  // The cost of some path: the listed one, or else that over the origin.
  Tick Between(int from, int to) const {
    for (int i = first_[from]; i < first_[from + 1]; ++i) {
      if (events_[i] == to) return costs_[i];
    }
    return ranges_.width(to);
  }

 private:
  const Ranges& ranges_;
  std::vector<int> first_;
  std::vector<int> events_;
  std::vector<Tick> costs_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_SUCCESSORS_H_
