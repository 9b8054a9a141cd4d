// The steps that open and change a live network.

#ifndef LEEWAY_CORE_ENGINE_LIVE_STEPS_H_
#define LEEWAY_CORE_ENGINE_LIVE_STEPS_H_

#include <memory>
#include <string>
#include <string_view>

#include "core/engine/engine.h"
#include "core/engine/live/live_plan.h"

namespace leeway {

// Sets `plan` unless the answer is a conflict or an error.
absl::StatusOr<v1::LiveResponse> OpenPlan(const v1::LiveOpen& open,
                                          const Limits& limits,
                                          const CallContext& context,
                                          std::unique_ptr<LivePlan>& plan);

// These two run in a frame, which the caller undoes unless the step is
// accepted. They write all of the answer but its totals.
absl::StatusOr<v1::LiveResponse> EditPlan(const v1::LiveEdit& edit,
                                          const Limits& limits,
                                          const CallContext& context,
                                          LivePlan& plan);
absl::StatusOr<v1::LiveResponse> CommitEvent(const v1::LiveCommit& commit,
                                             const Limits& limits,
                                             const CallContext& context,
                                             LivePlan& plan);

// UNKNOWN_EVENT, naming `field`, if there is no such event.
absl::StatusOr<int> FindEvent(const LivePlan& plan, const std::string& name,
                              std::string_view field);

// The event of a commitment that is well formed.
absl::StatusOr<int> ValidateCommit(const LivePlan& plan,
                                   const v1::LiveCommit& commit,
                                   const std::string& field);

inline double EndOf(const v1::LiveCommit& commit) {
  return commit.has_end() ? commit.end() : commit.start();
}

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIVE_STEPS_H_
