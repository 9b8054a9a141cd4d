// The events that are worth swapping for each other: those most tightly
// coupled.

#ifndef LEEWAY_CORE_METHODS_NEIGHBOURS_H_
#define LEEWAY_CORE_METHODS_NEIGHBOURS_H_

#include <span>
#include <vector>

#include "core/matrix/cost_matrix.h"

namespace leeway {

class Neighbours {
 public:
  // By the round trip in the minimal network.
  Neighbours(const CostMatrix& matrix, Meter& meter);
  // By the round trip along arcs, one or two steps away.
  Neighbours(const Problem& problem, Meter& meter);

  // The nearest first; never the origin.
  std::span<const int> of(int event) const {
    return std::span(events_).subspan(first_[event],
                                      first_[event + 1] - first_[event]);
  }

 private:
  Neighbours() = default;

  // Takes the nearest of (round trip, event) as the next event's list.
  void Append(std::vector<std::pair<Tick, int>>& candidates);

  std::vector<int> first_ = {0, 0};
  std::vector<int> events_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_NEIGHBOURS_H_
