// Exact search over subsets. Each level keeps or drops one more event, and
// core/bounds/insertion.h bounds what the open ones can add.

#ifndef LEEWAY_CORE_METHODS_BRANCH_AND_BOUND_H_
#define LEEWAY_CORE_METHODS_BRANCH_AND_BOUND_H_

#include <cstdint>

#include "core/matrix/cost_matrix.h"
#include "core/methods/incumbent.h"

namespace leeway {

// Looks for a better subset than the incumbent's, with up to `max_work` steps,
// and closes the bound if it sees them all. If the incumbent is already proven
// optimal, it looks for one of equal value with more events. `sure` holds just
// the required events, and does so again on return.
void BranchAndBound(const Problem& problem, const CostMatrix& matrix,
                    KeptSet& sure, int64_t max_work, Incumbent& incumbent);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_BRANCH_AND_BOUND_H_
