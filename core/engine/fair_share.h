// Shares the slack of a chosen subset evenly. Even shares are seldom whole
// ticks, so the answer may be on a finer scale than the input.

#ifndef LEEWAY_CORE_ENGINE_FAIR_SHARE_H_
#define LEEWAY_CORE_ENGINE_FAIR_SHARE_H_

#include "core/engine/pose.h"

namespace leeway {

// Replaces `windows`. Where it takes a finer scale, it changes `model`,
// `problem` and `units` to that, and returns the number of new ticks in an old
// one. If it fails, nothing has changed.
absl::StatusOr<Tick> ShareFairly(v1::Fairness fairness, Model& model,
                                 Problem& problem, Units& units,
                                 Windows& windows, v1::FairShare& share,
                                 Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_FAIR_SHARE_H_
