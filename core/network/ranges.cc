#include "core/network/ranges.h"

#include <algorithm>

#include "core/network/shortest_paths.h"

namespace leeway {

absl::StatusOr<Ranges> ComputeRanges(const Graph& graph,
                                     const std::vector<Tick>& schedule,
                                     Monitor& monitor) {
  Meter meter(monitor);
  ShortestPaths paths(graph, schedule);
  Ranges ranges{std::vector<Tick>(graph.size()),
                std::vector<Tick>(graph.size())};
  if (!paths.Search(kBackward, kOrigin, meter)) return monitor.StopStatus();
  for (int e = 0; e < graph.size(); ++e)
    ranges.earliest[e] = -paths.distance(e);
  if (!paths.Search(kForward, kOrigin, meter)) return monitor.StopStatus();
  for (int e = 0; e < graph.size(); ++e) ranges.latest[e] = paths.distance(e);
  return ranges;
}

std::vector<Tick> EarliestSchedule(const Graph& graph,
                                   const std::vector<Tick>& schedule,
                                   const Ranges& ranges) {
  // Events with no earliest time bound only each other from above, so they can
  // move back together until they suit the rest.
  const auto loose = [&](int e) { return ranges.earliest[e] == -kUnbounded; };
  Tick shift = 0;
  for (const Arc& arc : graph.arcs()) {
    if (loose(arc.to) && !loose(arc.from)) {
      shift = std::max(
          shift, schedule[arc.to] - ranges.earliest[arc.from] - arc.length);
    }
  }
  std::vector<Tick> times = ranges.earliest;
  for (int e = 0; e < graph.size(); ++e) {
    if (loose(e)) times[e] = schedule[e] - shift;
  }
  return times;
}

}  // namespace leeway
