// Replaces the arcs between parties by bounds on their events, so that parties
// who each solve their own network never conflict.
//
// Independent windows give such bounds. They are then loosened until no party
// can get a further schedule unless another loses one. Earliest times depend on
// lower bounds alone and latest times on upper bounds, so three shortest-path
// searches do that.

#ifndef LEEWAY_CORE_DECOUPLING_BOUNDS_H_
#define LEEWAY_CORE_DECOUPLING_BOUNDS_H_

#include <vector>

#include "core/flow/problem.h"

namespace leeway {

// `party` numbers each event's owner. Both ends of every arc between parties
// must have a window. A side that no such arc needs is -kUnbounded or
// kUnbounded.
Ranges DecouplingBounds(const Problem& problem, const std::vector<int>& party,
                        const Windows& windows);

}  // namespace leeway

#endif  // LEEWAY_CORE_DECOUPLING_BOUNDS_H_
