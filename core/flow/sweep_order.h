// The order in which SolveConcurrent takes the events: breadth-first from the
// earliest, so that the front between done and to do stays thin. Where no thin
// front exists, the events with the widest range go first. Precedences alone
// are taken in order of time.

#ifndef LEEWAY_CORE_FLOW_SWEEP_ORDER_H_
#define LEEWAY_CORE_FLOW_SWEEP_ORDER_H_

#include <vector>

#include "core/flow/problem.h"

namespace leeway {

struct SweepOrder {
  explicit SweepOrder(const Problem& problem);

  // All but the origin.
  std::vector<int> events;
  // Each event's position; the origin's is past the end.
  std::vector<int> rank;
  // Whether the front would hold a good part of the network.
  bool tangled = false;
  // If not: for each position, how many events must be there before that one
  // gets its window.
  std::vector<int> with_neighbours;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_SWEEP_ORDER_H_
