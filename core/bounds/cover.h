// Routes from the origin and back that visit every event: an optimal flow's
// cycles, each patched into another or into the origin (Karp).

#ifndef LEEWAY_CORE_BOUNDS_COVER_H_
#define LEEWAY_CORE_BOUNDS_COVER_H_

#include <vector>

#include "core/bounds/successors.h"

namespace leeway {

// Costs are shifted as in the cost matrix, so the way back to the origin is
// free. Events without a link are next to the origin.
struct Cover {
  // A route for each event.
  explicit Cover(const Ranges& ranges);

  // Links two free ends, unless the way over the origin is as cheap. Either may
  // be the origin. Returns whether it did.
  bool Link(int from, int to, Tick cost);
  void CutAfter(int event);

  const Ranges& ranges;
  std::vector<int> next;
  std::vector<int> previous;
  // The cost of getting to each event, and their sum.
  std::vector<Tick> arrival;
  Total length = 0;
};

// `flow` proves `windows` optimal for their subset. If the monitor stops it,
// the cycles that are left are cut open anywhere.
Cover PatchCycles(const Ranges& ranges, const Windows& windows,
                  const std::vector<Transfer>& flow,
                  const Successors& successors, Meter& meter);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_COVER_H_
