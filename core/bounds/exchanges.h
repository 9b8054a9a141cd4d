// Shortens a cover by chains of exchanges in the manner of Lin and Kernighan:
// an event takes another's successor, that one takes a third's, and so on.
// Random kicks get it out of local optima.

#ifndef LEEWAY_CORE_BOUNDS_EXCHANGES_H_
#define LEEWAY_CORE_BOUNDS_EXCHANGES_H_

#include <cstdint>
#include <vector>

#include "core/bounds/cover.h"

namespace leeway {

// `price` is that of `successors`. Ends after `work` steps, or once the length
// is down to `target`.
void ShortenCover(const Successors& successors, const std::vector<Tick>& price,
                  int64_t work, Total target, Cover& cover, Meter& meter);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_EXCHANGES_H_
