#include "core/fairness/kept_arcs.h"

#include "core/policy/influence.h"

namespace leeway {

KeptArcs::KeptArcs(const Problem& problem, const Windows& windows)
    : problem_(problem) {
  for (const Arc& arc : problem.graph.arcs()) {
    if (windows.kept[arc.from] && windows.kept[arc.to]) Add(arc);
  }
  AddTight(windows, kUnbounded);
}

bool KeptArcs::Add(const Arc& arc) {
  const Ranges& ranges = problem_.ranges;
  if (arc.from == arc.to ||
      arc.length >= ranges.latest[arc.to] - ranges.earliest[arc.from]) {
    return false;
  }
  Tick& shortest =
      shortest_.try_emplace({arc.from, arc.to}, kUnbounded).first->second;
  if (arc.length >= shortest) return false;
  shortest = arc.length;
  arcs_.push_back(arc);
  return true;
}

// Looks at the tightest paths through each dropped neighbour of each event.
bool KeptArcs::AddTight(const Windows& windows, Tick max_slack) {
  const WindowedProblem network{problem_, windows};
  Influence influence(network);
  bool added = false;
  for (int event = 1; event < problem_.size(); ++event) {
    if (!windows.kept[event]) continue;
    for (const int side : {kForward, kBackward}) {
      for (const Link& link : network.links(side, event)) {
        if (link.event == kOrigin || windows.kept[link.event]) continue;
        for (const auto [reach, other] :
             influence.OnDropped(side, link.event)) {
          const Tick most = reach + link.length;
          if (other == kOrigin || most - network.reach(side, event) > max_slack)
            continue;
          const Tick length = most + network.reach(1 - side, other);
          added |= Add(side == kForward ? Arc{event, other, length}
                                        : Arc{other, event, length});
        }
      }
    }
  }
  return added;
}

}  // namespace leeway
