// An upper bound on every subset from a closed walk through the origin and all
// events. Skipping the dropped events turns it into an assignment that costs no
// more, so a short walk certifies the gap. It needs no matrix.
//
// The walk may pass the origin any number of times. It starts as the patched
// cycles of core/bounds/cover.h, and core/bounds/exchanges.h shortens it.

#ifndef LEEWAY_CORE_BOUNDS_TOUR_H_
#define LEEWAY_CORE_BOUNDS_TOUR_H_

#include <cstdint>
#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

// `flow` proves `windows` optimal for their subset; the better that is, the
// better the bound. The exchanges end after `work` steps. The result holds even
// if the monitor stops it.
Total TourBound(const Problem& problem, const Windows& windows,
                const std::vector<Transfer>& flow, int64_t work, Meter& meter);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_TOUR_H_
