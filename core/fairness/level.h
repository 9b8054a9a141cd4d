// The windows whose widths are lexicographically max-min.
//
// All windows grow at one rate. When those on a cycle of arcs have used up its
// length, they stop, and the others grow on. A parametric shortest-path tree of
// the starts finds these cycles in order (Young, Tarjan and Orlin, "Faster
// parametric shortest path and minimum-balance algorithms").
//
// Times are held in fixed point, 32 bits below a tick, and satisfy every arc at
// every moment. Arcs are whole ticks, so rounding all starts and ends alike
// keeps the windows independent, and loses nothing on a cycle.

#ifndef LEEWAY_CORE_FAIRNESS_LEVEL_H_
#define LEEWAY_CORE_FAIRNESS_LEVEL_H_

#include <optional>
#include <span>

#include "core/base/monitor.h"
#include "core/fairness/kept_arcs.h"

namespace leeway {

struct FairWindows {
  // Their value is not set.
  Windows windows;
  // Whether the exact answer lies between ticks.
  bool rounded = false;
};

// `feasible` names the kept events, and is independent and wide enough. No
// window grows past its entry in `max_widths`, if that is given. Nothing if the
// monitor stops it.
std::optional<FairWindows> LevelWidths(const Problem& problem,
                                       const Windows& feasible,
                                       std::span<const Tick> max_widths,
                                       KeptArcs& arcs, Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_FAIRNESS_LEVEL_H_
