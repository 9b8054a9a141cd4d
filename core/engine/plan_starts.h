// Checks a solver's start times against a plan's time constraints.

#ifndef LEEWAY_CORE_ENGINE_PLAN_STARTS_H_
#define LEEWAY_CORE_ENGINE_PLAN_STARTS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/engine/engine.h"
#include "core/engine/event_index.h"

namespace leeway {

// A time for each event of `network`, the plan's: the given start, or for an
// event or milestone without one, a time that fits. Fails if the starts break a
// constraint, or the plan's horizon where that is in force and has an end.
absl::StatusOr<std::vector<double>> CompleteStarts(
    const Engine& engine, const v1::RelaxScheduleRequest& request,
    const v1::Network& network, const EventIndex& events,
    const CallContext& context);

// The first few items, and how many more there are.
std::string Abridged(std::vector<std::string> items);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_PLAN_STARTS_H_
