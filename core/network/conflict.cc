#include "core/network/conflict.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/base/error.h"
#include "core/network/consistency.h"

namespace leeway {
namespace {

constexpr int kNoArc = -1;

// The constraints of a cycle through the background form a path. A part of it
// may conflict too, read in either direction.
class PathShrinker {
 public:
  PathShrinker(const Graph& graph, const std::vector<int>& constraint_of_arc)
      : arcs_(graph.arcs()),
        constraint_of_arc_(constraint_of_arc),
        from_origin_(graph.size(), kNoArc),
        to_origin_(graph.size(), kNoArc) {
    for (int i = static_cast<int>(constraint_of_arc.size());
         i < std::ssize(arcs_); ++i) {
      int& tightest = arcs_[i].from == kOrigin ? from_origin_[arcs_[i].to]
                                               : to_origin_[arcs_[i].from];
      if (tightest == kNoArc || arcs_[i].length < arcs_[tightest].length)
        tightest = i;
    }
  }

  // `path` starts at `first`, and may be empty.
  std::vector<int> Shrink(int first, const std::vector<int>& path) const {
    std::vector<int> events = {first};
    for (const int arc : path) events.push_back(arcs_[arc].to);
    // The part that ends first, cut as short as it can be, has no smaller one.
    std::array<Tick, 2> least = {kUnbounded, kUnbounded};
    for (int last = 0; last < std::ssize(events); ++last) {
      bool conflict = false;
      for (const int side : {kForward, kBackward}) {
        if (last > 0)
          least[side] = Sum(least[side], Length(Step(side, path[last - 1])));
        least[side] = std::min(least[side], BoundLength(side, events[last]));
        conflict |= Sum(least[side], BoundLength(1 - side, events[last])) < 0;
      }
      if (conflict) return ShortestEndingAt(last, events, path);
    }
    return {};
  }

 private:
  static Tick Sum(Tick a, Tick b) {
    return a == kUnbounded || b == kUnbounded ? kUnbounded : a + b;
  }

  Tick Length(int arc) const {
    return arc == kNoArc ? kUnbounded : arcs_[arc].length;
  }

  int BoundArc(int side, int event) const {
    return (side == kForward ? from_origin_ : to_origin_)[event];
  }

  Tick BoundLength(int side, int event) const {
    return event == kOrigin ? 0 : Length(BoundArc(side, event));
  }

  // `arc` itself, or backward the other arc of its constraint.
  int Step(int side, int arc) const {
    if (side == kForward) return arc;
    for (const int other : {arc - 1, arc + 1}) {
      if (other >= 0 && other < std::ssize(constraint_of_arc_) &&
          constraint_of_arc_[other] == constraint_of_arc_[arc]) {
        return other;
      }
    }
    return kNoArc;
  }

  std::vector<int> ShortestEndingAt(int last, const std::vector<int>& events,
                                    const std::vector<int>& path) const {
    std::array<Tick, 2> tail = {BoundLength(kBackward, events[last]),
                                BoundLength(kForward, events[last])};
    for (int first = last; first >= 0; --first) {
      for (const int side : {kForward, kBackward}) {
        if (first < last)
          tail[side] = Sum(tail[side], Length(Step(side, path[first])));
        if (Sum(tail[side], BoundLength(side, events[first])) >= 0) continue;
        std::vector<int> cycle = {BoundArc(side, events[first])};
        for (int i = first; i < last; ++i) cycle.push_back(Step(side, path[i]));
        cycle.push_back(BoundArc(1 - side, events[last]));
        std::erase(cycle, kNoArc);
        if (side == kBackward) std::reverse(cycle.begin(), cycle.end());
        return cycle;
      }
    }
    return {};
  }

  const std::vector<Arc>& arcs_;
  const std::vector<int>& constraint_of_arc_;
  std::vector<int> from_origin_;
  std::vector<int> to_origin_;
};

}  // namespace

absl::StatusOr<std::vector<int>> MinimizeConflict(
    const Graph& graph, const std::vector<int>& constraint_of_arc,
    std::vector<int> cycle, Monitor& monitor) {
  const std::vector<Arc>& arcs = graph.arcs();
  const int count = static_cast<int>(constraint_of_arc.size());
  if (cycle.size() == 1) return cycle;
  // Only a constraint whose min exceeds its max can hide inside a simple cycle.
  for (int i = 1; i < count; ++i) {
    if (constraint_of_arc[i] == constraint_of_arc[i - 1] &&
        arcs[i].from != arcs[i].to && arcs[i].length + arcs[i - 1].length < 0) {
      return std::vector{i - 1, i};
    }
  }
  const auto background = [&](int arc) { return arc >= count; };
  const auto start_at_lowest_event = [&] {
    const auto by_event = [&](int a, int b) {
      return arcs[a].from < arcs[b].from;
    };
    std::rotate(cycle.begin(),
                std::min_element(cycle.begin(), cycle.end(), by_event),
                cycle.end());
  };
  if (std::any_of(cycle.begin(), cycle.end(), background)) {
    const Graph constraints(graph.size(), {arcs.begin(), arcs.begin() + count});
    LEEWAY_ASSIGN_OR_RETURN(Consistency alone,
                            CheckConsistency(constraints, monitor));
    if (alone.consistent()) {
      start_at_lowest_event();
      const int first = background(cycle[0]) ? arcs[cycle[0]].to : kOrigin;
      std::erase_if(cycle, background);
      cycle = PathShrinker(graph, constraint_of_arc).Shrink(first, cycle);
    } else {
      cycle = std::move(alone.cycle);
    }
  }
  start_at_lowest_event();
  return cycle;
}

}  // namespace leeway
