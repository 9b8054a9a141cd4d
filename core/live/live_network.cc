#include "core/live/live_network.h"

#include <algorithm>

namespace leeway {

std::vector<Undoable*> LiveNetwork::tables() {
  const auto [nodes, summary] = flow_.tables();
  return {&graph_.events, &graph_.lists, nodes, summary};
}

void LiveNetwork::BeginStep(int64_t changes, Monitor& monitor) {
  meter_.emplace(monitor);
  in_bulk_ = changes > 64 + graph_.size() / 64;
  reweighted_ = false;
  committed_ = kOrigin;
  refined_by_ = 1;
  arcs_.clear();
  ranges_.ClearSuspects();
}

void LiveNetwork::Refine(Tick factor) {
  refined_by_ *= factor;
  for (int index = 1; index < graph_.size(); ++index) {
    LiveEvent& event = graph_.events.Edit(index);
    event.min_width *= factor;
    for (const int side : {kForward, kBackward}) {
      if (event.bound[side] != kFar) event.bound[side] *= factor;
      event.cap[side] *= factor;
      event.reach[side] *= factor;
      for (Link& link : graph_.lists.Edit(2 * index + side))
        link.length *= factor;
    }
  }
  flow_.Refine(factor);
}

void LiveNetwork::SetWeight(int event, int64_t weight) {
  graph_.events.Edit(event).weight = weight;
  reweighted_ = true;
}

void LiveNetwork::AddEvent(std::array<Tick, 2> bound, int64_t weight,
                           Tick min_width) {
  graph_.AddEvent(
      {.bound = bound, .cap = bound, .min_width = min_width, .weight = weight});
}

bool LiveNetwork::SetArc(const Arc& arc, int id) {
  if (arc.from == arc.to) return arc.length >= 0;
  graph_.SetArc(arc, id);
  arcs_.push_back(arc);
  return in_bulk_ || ranges_.Tighten(arc, *meter_);
}

void LiveNetwork::EraseArc(int from, int to, int id) {
  if (from == to) return;
  graph_.EraseArc(from, to, id);
  arcs_.push_back({from, to, kUnbounded});
  if (!in_bulk_ && !meter_->monitor().stopped())
    ranges_.Loosen(from, to, *meter_);
}

bool LiveNetwork::Commit(int event, Tick start, Tick end, bool keep) {
  committed_ = event;
  LiveEvent& entry = graph_.events.Edit(event);
  entry.min_width = 0;
  entry.bound[kForward] = std::min(entry.bound[kForward], -start);
  if (!in_bulk_ && !ranges_.Tighten({event, kOrigin, -start}, *meter_))
    return false;
  entry.bound[kBackward] = std::min(entry.bound[kBackward], end);
  if (keep && !entry.kept) {
    entry.kept = true;
    entry.policy = {};
  }
  return in_bulk_ || ranges_.Tighten({kOrigin, event, end}, *meter_);
}

bool LiveNetwork::UpdateRanges() {
  Monitor& monitor = meter_->monitor();
  if (monitor.stopped() || (in_bulk_ && !ranges_.Recompute(monitor)))
    return false;
  changed_.clear();
  for (const auto& [index, stamp, old] : graph_.events.old_items()) {
    const auto [before, after] = graph_.events[index].cap;
    if (before != old.cap[kForward] * refined_by_ ||
        after != old.cap[kBackward] * refined_by_ || index == committed_) {
      changed_.push_back(index);
    }
  }
  std::sort(changed_.begin(), changed_.end());
  for (int event = graph_.events.old_size(); event < graph_.size(); ++event)
    changed_.push_back(event);
  return true;
}

bool LiveNetwork::UpdateWindows() {
  Monitor& monitor = meter_->monitor();
  if (!promises_.Update({.arcs = arcs_,
                         .events = changed_,
                         .first_new = graph_.events.old_size(),
                         .committed = committed_},
                        monitor)) {
    return false;
  }
  if (reweighted_) {
    flow_.Solve(monitor);
  } else {
    std::vector<int> touched = changed_;
    for (const Arc& arc : arcs_)
      touched.insert(touched.end(), {arc.from, arc.to});
    std::erase(touched, kOrigin);
    std::sort(touched.begin(), touched.end());
    touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
    flow_.Update(touched, monitor);
  }
  return !monitor.stopped();
}

std::optional<int> LiveNetwork::SetWindows(const Windows& windows) {
  for (int index = 1; index < graph_.size(); ++index) {
    LiveEvent& event = graph_.events.Edit(index);
    event.kept = windows.kept[index] != 0;
    if (event.kept) event.reach = {-windows.start[index], windows.end[index]};
  }
  const std::optional<int> broken = promises_.FindBroken();
  if (!broken) flow_.Solve(meter_->monitor());
  return broken;
}

void LiveNetwork::UpdatePolicies() {
  const std::vector<Policy> policies =
      ComputePolicies(graph_.ToProblem(), graph_.ToWindows());
  for (int event = 1; event < graph_.size(); ++event) {
    if (graph_.events[event].policy != policies[event])
      graph_.events.Edit(event).policy = policies[event];
  }
}

}  // namespace leeway
