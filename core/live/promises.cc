#include "core/live/promises.h"

#include <algorithm>
#include <tuple>

#include "core/methods/workspace.h"

namespace leeway {
namespace {

bool MinWidthsFit(const LiveGraph& graph, Monitor& monitor) {
  const Problem problem = graph.ToProblem();
  const Workspace workspace(problem, 1, 0, monitor);
  const absl::StatusOr<Evaluation> evaluation =
      workspace.Evaluate(graph.ToWindows().kept);
  return evaluation.ok() && evaluation->conflict.empty();
}

}  // namespace

std::vector<int> Promises::Gathering::Take() {
  passed.Clear();
  return kept.Take();
}

void Promises::Gathering::Clear() {
  kept.Clear();
  passed.Clear();
}

// Gathers `event`, or if it is dropped, the kept events limited through it.
void Promises::Gather(int side, int event, Gathering& into) {
  const auto visit = [&](int next) {
    if (next != kOrigin)
      (graph_.kept(next) ? into.kept : into.passed).Insert(next);
  };
  size_t done = into.passed.events().size();
  for (visit(event); done < into.passed.events().size(); ++done) {
    for (const Link& link : graph_.links(1 - side, into.passed.events()[done]))
      visit(link.event);
  }
}

// Gathers the events that the window of `event` limits on `side`.
void Promises::GatherAround(int side, int event, Gathering& into) {
  for (const Link& link : graph_.links(1 - side, event))
    Gather(side, link.event, into);
}

void Promises::SetReach(int side, int event, Tick reach) {
  if (reach == graph_.reach(side, event)) return;
  if (changed_.Insert(event))
    former_.push_back({event, graph_.events[event].reach});
  graph_.events.Edit(event).reach[side] = reach;
}

// Returns whether the window's other side had to move too.
bool Promises::Lower(int side, int event, Tick most) {
  if (graph_.reach(side, event) <= most) return false;
  SetReach(side, event, most);
  const Tick spare = graph_.events[event].spare();
  if (spare >= 0) return false;
  SetReach(1 - side, event, graph_.reach(1 - side, event) - spare);
  GatherAround(side, event, suspects_[side]);
  if (graph_.reach(1 - side, event) > graph_.cap(1 - side, event))
    suspects_[1 - side].kept.Insert(event);
  return true;
}

bool Promises::Update(const Change& change, Monitor& monitor) {
  changed_.Clear();
  former_.clear();
  widths_fit_ = false;
  for (Gathering& suspects : suspects_) suspects.Clear();
  for (int event = change.first_new; event < graph_.size(); ++event) {
    LiveEvent& added = graph_.events.Edit(event);
    added.reach = added.cap;
    if (added.spare() < 0) return false;
  }
  if (const int event = change.committed; graph_.kept(event)) {
    for (const int side : {kForward, kBackward}) {
      SetReach(side, event, graph_.cap(side, event));
      GatherAround(side, event, suspects_[side]);
    }
    // It has given its old window up.
    former_.clear();
    changed_.Insert(event);
  }
  for (const int event : change.events) {
    if (!graph_.kept(event)) continue;
    for (const int side : {kForward, kBackward})
      Lower(side, event, graph_.cap(side, event));
  }
  for (const Arc& arc : change.arcs) {
    Gather(kForward, arc.from, suspects_[kForward]);
    Gather(kBackward, arc.to, suspects_[kBackward]);
  }
  Trim(change);
  if (!PushAside(monitor)) return false;
  Widen(change);
  return true;
}

// Cuts the windows that reach too far, down to their minimum widths at most.
// New events give first, then those of low weight, then wide ones.
void Promises::Trim(const Change& change) {
  std::vector<std::tuple<bool, int64_t, Tick, int, int>> order;
  influence_.Forget();
  for (const int side : {kForward, kBackward}) {
    for (const int event : suspects_[side].kept.events()) {
      const LiveEvent& entry = graph_.events[event];
      if (event != change.committed &&
          entry.reach[side] > influence_.OnKept(side, event).reach) {
        order.emplace_back(event < change.first_new, entry.weight,
                           -entry.spare(), event, side);
      }
    }
  }
  std::sort(order.begin(), order.end());
  for (const auto& [old, weight, spare, event, side] : order) {
    const Tick least = graph_.reach(side, event) - graph_.events[event].spare();
    Lower(side, event, std::max(least, influence_.OnKept(side, event).reach));
  }
}

// Pushing every window back as far as it must go, and then forward, ends within
// the ranges if anything does. A committed window may take a second turn, as it
// starts out wider than it can be.
bool Promises::PushAside(Monitor& monitor) {
  for (const int side : {kBackward, kForward, kBackward, kForward}) {
    if (!PushSide(side, monitor)) return false;
  }
  return suspects_[kBackward].kept.events().empty();
}

bool Promises::PushSide(int side, Monitor& monitor) {
  // Minimum widths that do not fit a ring would push each other for ever.
  constexpr int kTrustedRounds = 32;
  Meter meter(monitor);
  bool may_be_endless = false;
  for (int round = 0; !suspects_[side].kept.events().empty(); ++round) {
    if (round > 0 && monitor.ShouldStop()) return false;
    influence_.Forget();
    for (const int event : suspects_[side].Take()) {
      if (meter.Spend(16)) return false;
      if (!Lower(side, event, influence_.OnKept(side, event).reach)) continue;
      may_be_endless |= graph_.events[event].min_width > 0;
      const bool far = round >= kTrustedRounds ||
                       graph_.reach(side, event) < -kMaxPathLength;
      if (may_be_endless && far && !widths_fit_) {
        widths_fit_ = MinWidthsFit(graph_, monitor);
        if (!widths_fit_) return false;
      }
    }
  }
  suspects_[side].Clear();
  return true;
}

// The reach of one side is limited by the other side alone, so all events can
// take their slack at once. Lost times are given back before new ones go out.
void Promises::Widen(const Change& change) {
  const auto raise = [&](int side, int event, Tick most) {
    if (graph_.reach(side, event) >= most) return;
    SetReach(side, event, std::min(most, influence_.OnKept(side, event).reach));
  };
  for (const int side : {kBackward, kForward}) {
    influence_.Forget();
    for (const Former& former : former_) {
      if (former.event < change.first_new)
        raise(side, former.event, former.reach[side]);
    }
  }
  for (const int side : {kForward, kBackward}) {
    Gathering& near = suspects_[side];
    for (const Arc& arc : change.arcs)
      Gather(side, side == kForward ? arc.from : arc.to, near);
    for (const int event : change.events) {
      if (graph_.kept(event)) near.kept.Insert(event);
    }
    for (const int event : changed_.events()) {
      near.kept.Insert(event);
      GatherAround(side, event, near);
    }
  }
  // Ends come first, as delays are more common than haste.
  for (const int side : {kBackward, kForward}) {
    influence_.Forget();
    for (const int event : suspects_[side].kept.events())
      raise(side, event, graph_.cap(side, event));
  }
}

std::optional<int> Promises::FindBroken() {
  influence_.Forget();
  for (int event = 1; event < graph_.size(); ++event) {
    const LiveEvent& entry = graph_.events[event];
    if (entry.kept ? entry.spare() < 0 : entry.min_width > 0) return event;
    for (const int side : {kForward, kBackward}) {
      if (entry.kept &&
          entry.reach[side] > influence_.OnKept(side, event).reach)
        return event;
    }
  }
  return std::nullopt;
}

}  // namespace leeway
