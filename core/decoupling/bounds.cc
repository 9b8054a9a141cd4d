#include "core/decoupling/bounds.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/network/shortest_paths.h"

namespace leeway {
namespace {

// Bounds are held as distances: forward to the origin, which is -earliest, and
// backward from it, which is latest.
class Loosener {
 public:
  Loosener(const Problem& problem, const std::vector<int>& party)
      : problem_(problem) {
    for (const Arc& arc : problem.graph.arcs()) {
      const bool own = arc.from == kOrigin || arc.to == kOrigin ||
                       party[arc.from] == party[arc.to];
      (own ? own_ : shared_).push_back(arc);
    }
  }

  // Lower bounds that take half of the slack between the windows.
  std::vector<Tick> Halfway(const Windows& windows) const {
    std::vector<Tick> bounds(problem_.size(), kUnbounded);
    for (const auto [from, to, length] : shared_) {
      const Tick slack = length + windows.start[from] - windows.end[to];
      bounds[from] = std::min(bounds[from], slack / 2 - windows.start[from]);
    }
    return Closed(kForward, std::move(bounds));
  }

  // The loosest bounds on one side, given those on the other.
  std::vector<Tick> Loosest(int side, const std::vector<Tick>& other) const {
    std::vector<Tick> bounds(problem_.size(), kUnbounded);
    for (auto [near, far, length] : shared_) {
      if (side == kBackward) std::swap(near, far);
      bounds[near] = std::min(bounds[near], length - other[far]);
    }
    return Closed(side, std::move(bounds));
  }

 private:
  // Takes off each bound what its party's own arcs rule out anyway.
  std::vector<Tick> Closed(int side, std::vector<Tick> bounds) const {
    std::vector<Arc> arcs = own_;
    for (int event = 1; event < problem_.size(); ++event) {
      if (bounds[event] == kUnbounded) continue;
      arcs.push_back(side == kForward ? Arc{event, kOrigin, bounds[event]}
                                      : Arc{kOrigin, event, bounds[event]});
    }
    const Graph graph(problem_.size(), std::move(arcs));
    const Ranges& ranges = problem_.ranges;
    ShortestPaths paths(graph,
                        side == kForward ? ranges.latest : ranges.earliest);
    // An answer that a limit cut short is decoupled all the same.
    Monitor unlimited;
    Meter meter(unlimited);
    paths.Search(1 - side, kOrigin, meter);
    for (int event = 1; event < problem_.size(); ++event) {
      if (bounds[event] != kUnbounded) bounds[event] = paths.distance(event);
    }
    return bounds;
  }

  const Problem& problem_;
  std::vector<Arc> own_;
  std::vector<Arc> shared_;
};

}  // namespace

Ranges DecouplingBounds(const Problem& problem, const std::vector<int>& party,
                        const Windows& windows) {
  const Loosener loosener(problem, party);
  Ranges bounds;
  bounds.latest = loosener.Loosest(kBackward, loosener.Halfway(windows));
  bounds.earliest = loosener.Loosest(kForward, bounds.latest);
  for (Tick& earliest : bounds.earliest) earliest = -earliest;
  return bounds;
}

}  // namespace leeway
