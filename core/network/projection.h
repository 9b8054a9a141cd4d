// Fourier-Motzkin elimination. Eliminating events one by one leaves an arc for
// each shortest path between kept events that runs through dropped ones only,
// so one search per kept event gives the result without the steps in between.

#ifndef LEEWAY_CORE_NETWORK_PROJECTION_H_
#define LEEWAY_CORE_NETWORK_PROJECTION_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/network/graph.h"

namespace leeway {

// The arcs between the events marked in `kept`, the origin among them, with
// their present numbers. RESOURCE_EXHAUSTED if there are more than `max_arcs`.
absl::StatusOr<std::vector<Arc>> Project(const Graph& graph,
                                         const std::vector<Tick>& schedule,
                                         const std::vector<char>& kept,
                                         int64_t max_arcs, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_PROJECTION_H_
