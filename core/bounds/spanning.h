// A quick bound that needs no matrix: a flow, with round trips added until it
// meets core/bounds/cuts.h. They follow a minimum spanning tree.

#ifndef LEEWAY_CORE_BOUNDS_SPANNING_H_
#define LEEWAY_CORE_BOUNDS_SPANNING_H_

#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

// `flow` proves `value` for the subset `kept`, without minimum widths. The
// result equals `value` if the flow already reaches the origin from every
// event, as on networks of precedences only. kHugeTotal if it was stopped.
Total SpanningBound(const Problem& problem, const std::vector<char>& kept,
                    const std::vector<Transfer>& flow, Total value,
                    Meter& meter);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_SPANNING_H_
