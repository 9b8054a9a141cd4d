#include "core/live/live_graph.h"

#include <algorithm>
#include <utility>

namespace leeway {
namespace {

std::vector<Link>::iterator Place(std::vector<Link>& links, int id) {
  return std::partition_point(links.begin(), links.end(),
                              [&](const Link& link) { return link.arc < id; });
}

}  // namespace

LiveGraph::LiveGraph() { AddEvent({.cap = {0, 0}, .kept = false}); }

void LiveGraph::AddEvent(const LiveEvent& event) {
  events.Append(event);
  lists.Append({});
  lists.Append({});
}

void LiveGraph::SetArc(const Arc& arc, int id) {
  for (const int side : {kForward, kBackward}) {
    const int near = side == kForward ? arc.from : arc.to;
    if (near == kOrigin) continue;
    std::vector<Link>& links = lists.Edit(2 * near + side);
    auto place = Place(links, id);
    if (place == links.end() || place->arc != id) place = links.emplace(place);
    *place = {arc.length, side == kForward ? arc.to : arc.from, id};
  }
}

void LiveGraph::EraseArc(int from, int to, int id) {
  for (const int side : {kForward, kBackward}) {
    const int near = side == kForward ? from : to;
    if (near == kOrigin) continue;
    std::vector<Link>& links = lists.Edit(2 * near + side);
    links.erase(Place(links, id));
  }
}

Graph LiveGraph::ToGraph() const {
  std::vector<Arc> arcs;
  for (int event = 1; event < size(); ++event) {
    for (const Link& link : links(kForward, event))
      arcs.push_back({event, link.event, link.length});
    for (const Link& link : links(kBackward, event)) {
      if (link.event == kOrigin) arcs.push_back({kOrigin, event, link.length});
    }
    const auto [before, after] = events[event].bound;
    if (before != kFar) arcs.push_back({event, kOrigin, before});
    if (after != kFar) arcs.push_back({kOrigin, event, after});
  }
  return {size(), std::move(arcs)};
}

Problem LiveGraph::ToProblem() const {
  Ranges ranges;
  for (int event = 0; event < size(); ++event) {
    ranges.earliest.push_back(-cap(kForward, event));
    ranges.latest.push_back(cap(kBackward, event));
  }
  Problem problem(ToGraph(), std::move(ranges));
  for (int event = 1; event < size(); ++event) {
    problem.weights[event] = events[event].weight;
    problem.min_widths[event] = events[event].min_width;
    problem.required[event] = events[event].min_width > 0 ? 1 : 0;
  }
  return problem;
}

Windows LiveGraph::ToWindows() const {
  Windows windows;
  for (int event = 0; event < size(); ++event) {
    windows.kept.push_back(kept(event) ? 1 : 0);
    windows.start.push_back(-reach(kForward, event));
    windows.end.push_back(reach(kBackward, event));
  }
  return windows;
}

}  // namespace leeway
