// Shrinks a negative cycle to a conflict from which no constraint can be left
// out.
//
// The graph's first arcs come from constraints, with the two arcs of one
// constraint next to each other. The rest are background: bounds between the
// origin and an event, such as a horizon, that hold whatever is left out.

#ifndef LEEWAY_CORE_NETWORK_CONFLICT_H_
#define LEEWAY_CORE_NETWORK_CONFLICT_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/network/graph.h"

namespace leeway {

// `constraint_of_arc` covers the arcs that are not background. Returns a
// negative cycle that starts at its lowest event, and that avoids the
// background if the constraints conflict by themselves.
absl::StatusOr<std::vector<int>> MinimizeConflict(
    const Graph& graph, const std::vector<int>& constraint_of_arc,
    std::vector<int> cycle, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_CONFLICT_H_
