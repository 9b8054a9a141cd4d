#include "core/live/live_ranges.h"

#include <algorithm>

#include "core/network/consistency.h"
#include "core/network/shortest_paths.h"

namespace leeway {

void LiveRanges::Reset() {
  for (const int event : labelled_.events()) labels_[event] = {};
  labelled_.Clear();
  labels_.resize(graph_.size());
  heap_.Clear();
}

// An event keeps its old cap until it leaves the heap.
void LiveRanges::Offer(int side, int event, Tick cap, int parent) {
  const Tick old = graph_.cap(side, event);
  Label& label = labels_[event];
  if (event == kOrigin || cap >= (label.cap == kUnbounded ? old : label.cap))
    return;
  labelled_.Insert(event);
  label = {cap, parent};
  heap_.Push(cap - old, event);
}

// Returns false if it is stopped, or if the cap of `fixed` would change.
bool LiveRanges::Drain(int side, int fixed, Meter& meter) {
  while (!heap_.empty() && labels_[fixed].cap == kUnbounded) {
    const auto [key, event] = heap_.Pop();
    const auto [cap, parent] = labels_[event];
    const LiveEvent& old = graph_.events[event];
    if (cap == kUnbounded || key != cap - old.cap[side]) continue;
    labels_[event].cap = kUnbounded;
    if (key != 0 || parent != old.parent[side]) {
      LiveEvent& edited = graph_.events.Edit(event);
      edited.cap[side] = cap;
      edited.parent[side] = parent;
    }
    const std::span<const Link> links = graph_.links(1 - side, event);
    if (meter.Spend(8 + std::ssize(links))) return false;
    for (const Link& link : links)
      Offer(side, link.event, cap + link.length, event);
  }
  return labels_[fixed].cap == kUnbounded;
}

bool LiveRanges::Tighten(const Arc& arc, Meter& meter) {
  const auto [from, to, length] = arc;
  suspects_.clear();
  if (graph_.cap(kBackward, from) + length + graph_.cap(kForward, to) < 0) {
    SuspectPathToOrigin(kBackward, from);
    SuspectPathToOrigin(kForward, to);
    return false;
  }
  Reset();
  Offer(kBackward, to, graph_.cap(kBackward, from) + length, from);
  if (!Drain(kBackward, from, meter)) {
    if (meter.monitor().stopped()) return false;
    suspects_ = {from, labels_[from].parent};
    while (suspects_.back() != to)
      suspects_.push_back(labels_[suspects_.back()].parent);
    return false;
  }
  Reset();
  Offer(kForward, from, graph_.cap(kForward, to) + length, to);
  return Drain(kForward, kOrigin, meter);
}

// The tree's path would do, but it depends on past edits, and this does not.
void LiveRanges::SuspectPathToOrigin(int side, int first) {
  Reset();
  labelled_.Insert(first);
  for (size_t i = 0; !labelled_.contains(kOrigin); ++i) {
    const int event = labelled_.events()[i];
    const auto follow = [&](int next, Tick length) {
      if (length + graph_.cap(side, next) <= graph_.cap(side, event) &&
          labelled_.Insert(next)) {
        labels_[next].parent = event;
      }
    };
    follow(kOrigin, graph_.events[event].bound[side]);
    for (const Link& link : graph_.links(side, event))
      follow(link.event, link.length);
  }
  for (int event = kOrigin; event != first;) {
    event = labels_[event].parent;
    suspects_.push_back(event);
  }
}

void LiveRanges::Loosen(int from, int to, Meter& meter) {
  for (const int side : {kForward, kBackward}) {
    const int root = side == kForward ? from : to;
    const int parent = side == kForward ? to : from;
    const LiveEvent& event = graph_.events[root];
    if (root == kOrigin || event.parent[side] != parent) continue;
    const Tick needed = event.cap[side] - graph_.cap(side, parent);
    const std::span<const Link> links = graph_.links(side, root);
    const bool has_twin =
        (parent == kOrigin && event.bound[side] == needed) ||
        std::any_of(links.begin(), links.end(), [&](const Link& link) {
          return link.event == parent && link.length == needed;
        });
    if (!has_twin) Regrow(side, root, meter);
    if (meter.monitor().stopped()) return;
  }
}

void LiveRanges::Regrow(int side, int root, Meter& meter) {
  Reset();
  labelled_.Insert(root);
  for (size_t i = 0; i < labelled_.events().size(); ++i) {
    const int event = labelled_.events()[i];
    for (const Link& link : graph_.links(1 - side, event)) {
      if (graph_.events[link.event].parent[side] == event)
        labelled_.Insert(link.event);
    }
  }
  for (const int event : labelled_.events()) {
    Label best = {graph_.events[event].bound[side], kOrigin};
    for (const Link& link : graph_.links(side, event)) {
      const Tick cap = link.length + graph_.cap(side, link.event);
      if (cap < best.cap && !labelled_.contains(link.event))
        best = {cap, link.event};
    }
    labels_[event] = best;
    heap_.Push(best.cap - graph_.cap(side, event), event);
  }
  Drain(side, kOrigin, meter);
}

bool LiveRanges::Recompute(Monitor& monitor) {
  const Graph graph = graph_.ToGraph();
  const absl::StatusOr<Consistency> check = CheckConsistency(graph, monitor);
  if (!check.ok()) return false;
  suspects_.clear();
  for (const int arc : check->cycle)
    suspects_.push_back(graph.arcs()[arc].from);
  if (!check->consistent()) return false;
  Meter meter(monitor);
  ShortestPaths paths(graph, check->schedule);
  for (const int side : {kForward, kBackward}) {
    if (!paths.Search(1 - side, kOrigin, meter)) return false;
    for (int event = 1; event < graph.size(); ++event) {
      const Tick cap = std::min(paths.distance(event), kFar);
      int parent = kOrigin;
      if (cap != kFar) {
        const Arc& arc = graph.arcs()[paths.arc(event)];
        parent = side == kForward ? arc.to : arc.from;
      }
      const LiveEvent& old = graph_.events[event];
      if (old.cap[side] == cap && old.parent[side] == parent) continue;
      LiveEvent& edited = graph_.events.Edit(event);
      edited.cap[side] = cap;
      edited.parent[side] = parent;
    }
  }
  return true;
}

}  // namespace leeway
