#include "core/network/projection.h"

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/network/shortest_paths.h"

namespace leeway {

absl::StatusOr<std::vector<Arc>> Project(const Graph& graph,
                                         const std::vector<Tick>& schedule,
                                         const std::vector<char>& kept,
                                         int64_t max_arcs, Monitor& monitor) {
  Meter meter(monitor);
  ShortestPaths paths(graph, schedule);
  std::vector<Arc> arcs;
  for (int from = 0; from < graph.size(); ++from) {
    if (!kept[from]) continue;
    if (!paths.Search(kForward, from, meter, kept)) return monitor.StopStatus();
    for (const int to : paths.reached()) {
      if (kept[to] && to != from)
        arcs.push_back({from, to, paths.distance(to)});
    }
    if (std::ssize(arcs) > max_arcs) {
      return MakeError(
          absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
          absl::StrCat("the projection has more than ", max_arcs,
                       " bounds, which is the limit; keep fewer events"));
    }
  }
  return arcs;
}

}  // namespace leeway
