// The windows whose weighted totals per agent are lexicographically max-min.
//
// A linear program raises the lowest total. The agents that its dual names can
// get no more, so they stay at that level, and it runs again for the others.
// Clp computes in doubles; the windows are checked in ticks, and cut if need
// be.

#ifndef LEEWAY_CORE_FAIRNESS_AGENTS_H_
#define LEEWAY_CORE_FAIRNESS_AGENTS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/fairness/level.h"

namespace leeway {

// `agents` numbers each event's agent from 0. The input's numbers are multiples
// of `step` ticks. `feasible` is as for LevelWidths.
absl::StatusOr<FairWindows> LevelAgents(const Problem& problem,
                                        const Windows& feasible,
                                        const std::vector<int>& agents,
                                        Tick step, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_FAIRNESS_AGENTS_H_
