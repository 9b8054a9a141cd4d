// Concurrent flexibility: the independent windows of largest total width.
//
// That linear program has only difference constraints, so its dual is an
// uncapacitated min-cost flow. Each event has a start node that supplies its
// weight and an end node that demands it. An arc of the network runs from a
// start to an end, and each event has an arc from its end to its start. The
// potentials are the windows, and the flow proves them optimal. Memory is
// linear in the size of the network.
//
// The metric is that of Wilson, Klos, Witteveen and Huisman.

#ifndef LEEWAY_CORE_FLOW_CONCURRENT_H_
#define LEEWAY_CORE_FLOW_CONCURRENT_H_

#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

struct ConcurrentSolution {
  // If the work was stopped, these are the earliest schedule.
  Windows windows;
  // The certificate. Every event sends what it receives, and at least its
  // weight. A transfer between two events follows an arc; one with the origin
  // follows a shortest path. Their cost is windows.value.
  std::vector<Transfer> flow;
  bool optimal = false;
};

// Ignores minimum widths; SubsetFlow adds them.
ConcurrentSolution SolveConcurrent(const Problem& problem, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_CONCURRENT_H_
