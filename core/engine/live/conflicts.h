// Says why a step is refused. The part of the plan that holds the conflict is
// analysed as a network of its own, so the conflict is as Analyze gives it.
// Both calls come before the step is undone.

#ifndef LEEWAY_CORE_ENGINE_LIVE_CONFLICTS_H_
#define LEEWAY_CORE_ENGINE_LIVE_CONFLICTS_H_

#include <optional>

#include "core/engine/engine.h"
#include "core/engine/live/live_plan.h"

namespace leeway {

// For a negative cycle. `last_id` is the constraint that was being put in.
absl::StatusOr<v1::LiveResponse> ExplainCycle(const LivePlan& plan,
                                              std::optional<int> last_id,
                                              const Limits& limits,
                                              const CallContext& context);

// For minimum widths that do not fit. This passes over the whole network.
absl::StatusOr<v1::LiveResponse> ExplainWidths(const LivePlan& plan,
                                               const Limits& limits,
                                               const CallContext& context);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIVE_CONFLICTS_H_
