// The value of a subset as a minimum-cost assignment on the cost matrix
// (Mountakis, Klos and Witteveen), for unit weights and no minimum widths.
//
// Dropping or adding an event leaves one row and one column unmatched, so it
// costs one augmenting path from the present prices: a vector pass over each of
// the few rows on the way. The prices are the windows.

#ifndef LEEWAY_CORE_SUBSET_ASSIGNMENT_H_
#define LEEWAY_CORE_SUBSET_ASSIGNMENT_H_

#include <memory>

#include "core/matrix/cost_matrix.h"
#include "core/subset/kept_set.h"

namespace leeway {

// Starts with nothing kept. The arguments must outlive the result.
std::unique_ptr<KeptSet> MakeAssignment(const Problem& problem,
                                        const CostMatrix& matrix,
                                        Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_SUBSET_ASSIGNMENT_H_
