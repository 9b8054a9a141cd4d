// Finds a schedule, or a negative cycle that rules one out.
//
// Bellman-Ford with Tarjan's subtree disassembly: when an event's time changes,
// all that was derived from the old time leaves the queue. That finds a cycle
// as it closes and keeps long chains linear. The worst case is O(events *
// arcs).

#ifndef LEEWAY_CORE_NETWORK_CONSISTENCY_H_
#define LEEWAY_CORE_NETWORK_CONSISTENCY_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/network/graph.h"

namespace leeway {

struct Consistency {
  // A time per event that satisfies every arc, the origin's at 0; or empty.
  std::vector<Tick> schedule;
  // Otherwise the arcs of a simple negative cycle, in order.
  std::vector<int> cycle;

  bool consistent() const { return cycle.empty(); }
};

// Fails only if the monitor stops it.
absl::StatusOr<Consistency> CheckConsistency(const Graph& graph,
                                             Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_CONSISTENCY_H_
