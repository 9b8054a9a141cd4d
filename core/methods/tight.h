// The tight method: take the pairs of events by rising round trip, then by
// index, and of each pair that is still whole drop the event whose loss leaves
// more, the first on a tie. The result is the best of a few prefixes.

#ifndef LEEWAY_CORE_METHODS_TIGHT_H_
#define LEEWAY_CORE_METHODS_TIGHT_H_

#include <vector>

#include "core/matrix/cost_matrix.h"
#include "core/subset/kept_set.h"

namespace leeway {

// The prefixes to try, in percent of all pairs, rounded up.
std::vector<double> DefaultTightPercents();

// The memory for the pairs of the longest prefix.
int64_t TightBytes(int size, const std::vector<double>& percents);

// Leaves `set` at the best prefix, the shortest on a tie, and returns its
// percentage; 0 if dropping nothing is best. Events that are required stay.
double DropTightPairs(const Problem& problem, const CostMatrix& matrix,
                      std::vector<double> percents,
                      std::unique_ptr<KeptSet>& set);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_TIGHT_H_
