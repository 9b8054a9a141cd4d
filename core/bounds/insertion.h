// An upper bound on every subset that holds some events for sure and may hold
// others.
//
// Take the optimal flow of the sure events, and reroute it through each open
// event at the least extra cost, heaviest first. Leaving an open event out
// shortens those detours again, and never makes a flow return to where it came
// from. So the result gives a feasible flow, no more costly, for each subset.

#ifndef LEEWAY_CORE_BOUNDS_INSERTION_H_
#define LEEWAY_CORE_BOUNDS_INSERTION_H_

#include <span>
#include <vector>

#include "core/matrix/cost_matrix.h"

namespace leeway {

// What the detours cost, or at least `enough` if they cost that much. `flow`
// is that of the sure events; `open` must be in order of falling weight.
Total InsertionCost(const Problem& problem, const CostMatrix& matrix,
                    std::vector<Transfer> flow, std::span<const int> open,
                    Total enough);

// The events in an order that suits both the bound and branching on them: by
// falling weight, then each as far as can be from those before it.
std::vector<int> FarthestFirst(const Problem& problem,
                               const CostMatrix& matrix);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_INSERTION_H_
