// The anytime part of the best method. In rounds of growing length, annealing
// chains raise the value while branch and cut lowers the bound.
//
// The tasks of a round share nothing, count work and not time, and are merged
// in a fixed order. So the answer does not depend on the number of threads,
// unless the search runs until it is stopped.

#ifndef LEEWAY_CORE_METHODS_SEARCH_H_
#define LEEWAY_CORE_METHODS_SEARCH_H_

#include <memory>

#include "core/methods/incumbent.h"
#include "core/methods/workspace.h"

namespace leeway {

// Past this, even a few sweeps take minutes, and only a time limit starts one.
inline constexpr int kMaxSearchEvents = 200'000;

// `matrix` may be null. `set` holds the incumbent's subset, and may be
// replaced.
void Search(const Workspace& workspace, const CostMatrix* matrix,
            bool until_stopped, std::unique_ptr<KeptSet>& set,
            Incumbent& incumbent);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_SEARCH_H_
