// The arcs of the projection on the kept events, as far as they are needed.
//
// The whole projection may have an arc for every pair. So a solver starts from
// the network's own arcs, and asks for those that its windows break until there
// are none.

#ifndef LEEWAY_CORE_FAIRNESS_KEPT_ARCS_H_
#define LEEWAY_CORE_FAIRNESS_KEPT_ARCS_H_

#include <utility>
#include <vector>

#include "core/base/hash_map.h"
#include "core/flow/problem.h"

namespace leeway {

class KeptArcs {
 public:
  // `windows` names the kept events, and hints at the arcs that will matter.
  // `problem` must outlive this object.
  KeptArcs(const Problem& problem, const Windows& windows);

  // Only ever appended to. None has the origin at an end, as the ranges stand
  // for those, and none follows from the ranges.
  const std::vector<Arc>& arcs() const { return arcs_; }

  // Returns whether it found any that were not there before.
  bool AddBroken(const Windows& windows) { return AddTight(windows, -1); }

 private:
  bool Add(const Arc& arc);
  bool AddTight(const Windows& windows, Tick max_slack);

  const Problem& problem_;
  std::vector<Arc> arcs_;
  HashMap<std::pair<int, int>, Tick> shortest_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FAIRNESS_KEPT_ARCS_H_
