#include "core/flow/bottlenecks.h"

#include <algorithm>
#include <array>

#include "core/network/shortest_paths.h"

namespace leeway {

absl::StatusOr<std::vector<int64_t>> FlowOnArcs(
    const Problem& problem, const std::vector<Transfer>& flow,
    Monitor& monitor) {
  const Graph& graph = problem.graph;
  std::vector<int64_t> on_arc(graph.arcs().size());
  std::array<std::vector<int64_t>, 2> with_origin;
  with_origin.fill(std::vector<int64_t>(graph.size()));
  for (const auto [from, to, amount] : flow) {
    if (from == kOrigin) {
      with_origin[kForward][to] += amount;
    } else if (to == kOrigin) {
      with_origin[kBackward][from] += amount;
    } else {
      // From the end with fewer links, so that a hub is not scanned each time.
      const bool forward = graph.links(kForward, from).size() <=
                           graph.links(kBackward, to).size();
      Link shortest = {kUnbounded, 0, 0};
      for (const Link& link :
           forward ? graph.links(kForward, from) : graph.links(kBackward, to)) {
        if (link.event == (forward ? to : from) &&
            link.length < shortest.length)
          shortest = link;
      }
      on_arc[shortest.arc] += amount;
    }
  }

  Meter meter(monitor);
  ShortestPaths paths(graph, problem.ranges.earliest);
  for (const int direction : {kForward, kBackward}) {
    if (!paths.Search(direction, kOrigin, meter)) return monitor.StopStatus();
    std::vector<int64_t>& carried = with_origin[direction];
    for (size_t i = paths.reached().size() - 1; i > 0; --i) {
      const int event = paths.reached()[i];
      const Arc& arc = graph.arcs()[paths.arc(event)];
      on_arc[paths.arc(event)] += carried[event];
      carried[direction == kForward ? arc.from : arc.to] += carried[event];
    }
  }
  return on_arc;
}

}  // namespace leeway
