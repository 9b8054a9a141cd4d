// The greedy method: drop the event whose loss leaves most, the first on a tie,
// while the value does not fall.
//
// Few candidates are evaluated in a round. The flow that an evaluation found
// stays feasible until one of its events is touched, so its gain is an upper
// bound until then, and only an event whose bound leads is evaluated again.

#ifndef LEEWAY_CORE_METHODS_GREEDY_H_
#define LEEWAY_CORE_METHODS_GREEDY_H_

#include "core/subset/kept_set.h"

namespace leeway {

// Events that are required stay. If stopped, `set` holds the best so far. So it
// does on giving up after `work` steps, and the result is then false.
bool DropGreedily(const Problem& problem, KeptSet& set,
                  int64_t work = kUnbounded);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_GREEDY_H_
