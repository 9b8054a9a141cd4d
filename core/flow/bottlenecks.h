// The arcs that limit concurrent flexibility. By duality, lengthening an arc by
// one tick adds at most the flow that it carries.

#ifndef LEEWAY_CORE_FLOW_BOTTLENECKS_H_
#define LEEWAY_CORE_FLOW_BOTTLENECKS_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

// The flow on each arc of the graph, given the optimal flow for all events.
absl::StatusOr<std::vector<int64_t>> FlowOnArcs(
    const Problem& problem, const std::vector<Transfer>& flow,
    Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_BOTTLENECKS_H_
