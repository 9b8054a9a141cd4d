// Validates a ResourcePlan and turns it into a network.

#ifndef LEEWAY_CORE_ENGINE_PLAN_H_
#define LEEWAY_CORE_ENGINE_PLAN_H_

#include <string>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/engine/engine.h"

namespace leeway {

// The plan's network with an event per activity and a constraint per
// precedence, both after the network's own.
absl::StatusOr<v1::Network> PlanToNetwork(const v1::ResourcePlan& plan,
                                          const Limits& limits,
                                          Monitor& monitor);

// `status` with its field, if that is in "network", moved to "plan.network".
absl::Status BelowPlan(const absl::Status& status);

// Adds "`before` ends before `after` starts".
void AddPrecedence(const v1::Activity& before, const std::string& after,
                   std::string label, v1::Network& network);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_PLAN_H_
