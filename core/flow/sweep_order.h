// The order in which SolveConcurrent takes the events: breadth-first from the
// earliest, so that the front between done and to do stays thin.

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
  // For each position, how many events it takes to hold the neighbours of all
  // up to there.
  std::vector<int> with_neighbours;
  // Whether the front ever holds a good part of the network, which then has no
  // long chains.
  bool wide = false;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_SWEEP_ORDER_H_
