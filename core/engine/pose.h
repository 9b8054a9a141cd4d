// From a consistent model to the problem that the methods solve.

#ifndef LEEWAY_CORE_ENGINE_POSE_H_
#define LEEWAY_CORE_ENGINE_POSE_H_

#include "core/engine/model.h"
#include "core/flow/problem.h"
#include "core/methods/choose.h"
#include "leeway/v1/analysis.pb.h"

namespace leeway {

// Weights are held as whole numbers up to this.
inline constexpr Tick kMaxWeightTicks = 1'000'000'000;

absl::Status ValidateOptions(const v1::AnalyzeOptions& options);

// `fallback` stands in for an unspecified method.
MethodOptions ToMethodOptions(const v1::AnalyzeOptions& options,
                              v1::Method fallback);

// The events that `options.keep` names or that have a minimum width.
absl::StatusOr<std::vector<char>> RequiredEvents(
    const Model& model, const v1::AnalyzeOptions& options);

// Takes the graph out of `model`, and sets `units`. UNBOUNDED_EVENTS if an
// event has no earliest or no latest time.
absl::StatusOr<Problem> Pose(Model& model, std::vector<char> required,
                             Units& units, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_POSE_H_
