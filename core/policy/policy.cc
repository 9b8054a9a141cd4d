#include "core/policy/policy.h"

#include <algorithm>
#include <utility>

#include "core/network/rigid.h"
#include "core/policy/influence.h"
#include "core/policy/tiers.h"

namespace leeway {
namespace {

// For each dropped event that still has a choice once the kept ones are fixed,
// the first event of its rigid component; -1 for all others.
std::vector<int> FreeLeaders(const Problem& problem, const Windows& windows) {
  std::vector<int> leaders =
      RigidLeaders(problem.graph, problem.ranges.earliest);
  std::vector<char> settled(problem.size());
  settled[kOrigin] = 1;
  for (int event = 1; event < problem.size(); ++event) {
    if (windows.kept[event]) settled[leaders[event]] = 1;
  }
  for (int& leader : leaders) {
    if (settled[leader]) leader = -1;
  }
  return leaders;
}

// The range of each dropped event over all choices in the windows.
Ranges WidestRanges(const Problem& problem, Windows windows) {
  std::swap(windows.start, windows.end);
  const WindowedProblem kindest{problem, windows};
  Influence influence(kindest);
  Ranges ranges = problem.ranges;
  for (int event = 1; event < problem.size(); ++event) {
    if (windows.kept[event]) continue;
    ranges.earliest[event] = -influence.OnDropped(kForward, event)[0].reach;
    ranges.latest[event] = influence.OnDropped(kBackward, event)[0].reach;
  }
  return ranges;
}

// A rigid component is one choice: its first event makes it, and the others
// follow in the next tier.
void SetTiers(const Problem& problem, const Windows& windows,
              std::vector<Policy>& policies) {
  const std::vector<int> leaders = FreeLeaders(problem, windows);
  const Ranges ranges = WidestRanges(problem, windows);
  std::vector<Arc> ties;
  for (const auto [from, to, length] : problem.graph.arcs()) {
    const bool can_bind = length < ranges.latest[to] - ranges.earliest[from];
    if (can_bind && leaders[from] >= 0 && leaders[to] >= 0)
      ties.push_back({leaders[from], leaders[to], 0});
  }
  const std::vector<int> tiers = Tiers(Graph(problem.size(), std::move(ties)));
  for (int event = 1; event < problem.size(); ++event) {
    if (windows.kept[event]) continue;
    const int leader = leaders[event];
    policies[event].tier =
        leader < 0 ? 1 : tiers[leader] + (leader == event ? 0 : 1);
  }
}

}  // namespace

std::vector<Policy> ComputePolicies(const Problem& problem,
                                    const Windows& windows) {
  std::vector<Policy> policies(problem.size());
  if (windows.KeptCount() == problem.size() - 1) return policies;
  const WindowedProblem network{problem, windows};
  Influence influence(network);
  for (int event = 1; event < problem.size(); ++event) {
    if (windows.kept[event]) continue;
    const auto [start, next_start] = influence.OnDropped(kForward, event);
    const auto [end, next_end] = influence.OnDropped(kBackward, event);
    Tick width = start.reach + end.reach;
    if (const int both = start.source; both == end.source && both != kOrigin) {
      width = std::min({width + windows.end[both] - windows.start[both],
                        start.reach + next_end.reach,
                        next_start.reach + end.reach});
    }
    policies[event] = {.safe_start = -start.reach,
                       .safe_end = end.reach,
                       .guaranteed_width = width,
                       .start_decided_by = start.source,
                       .end_decided_by = end.source};
  }
  SetTiers(problem, windows, policies);
  return policies;
}

}  // namespace leeway
