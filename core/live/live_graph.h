// The events and arcs of a network that changes. Sides, caps and reach are as
// in core/policy/influence.h.

#ifndef LEEWAY_CORE_LIVE_LIVE_GRAPH_H_
#define LEEWAY_CORE_LIVE_LIVE_GRAPH_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/flow/problem.h"
#include "core/live/table.h"
#include "core/policy/policy.h"

namespace leeway {

// The bound of an event that has none. Unlike kUnbounded it may be added to,
// and a cap that comes from it stays above kFar / 2.
inline constexpr Tick kFar = 4 * kMaxPathLength;

struct LiveEvent {
  Tick spare() const { return reach[kForward] + reach[kBackward] - min_width; }

  // From the horizon and the event's commitment.
  std::array<Tick, 2> bound = {kFar, kFar};
  // Its range, and the neighbour or origin that each cap comes from.
  std::array<Tick, 2> cap = {kFar, kFar};
  std::array<int, 2> parent = {kOrigin, kOrigin};
  // Its promised window.
  bool kept = true;
  std::array<Tick, 2> reach = {0, 0};
  Tick min_width = 0;
  int64_t weight = 0;
  Policy policy;
};

class LiveGraph {
 public:
  LiveGraph();

  int size() const { return events.size(); }
  bool kept(int event) const { return events[event].kept; }
  Tick cap(int side, int event) const { return events[event].cap[side]; }
  Tick reach(int side, int event) const { return events[event].reach[side]; }

  // Link::arc is the constraint's id, and links are sorted by it, so that no
  // result depends on the order of past edits. The origin has no links of its
  // own: nothing may take time in proportion to them.
  std::span<const Link> links(int side, int event) const {
    return lists[2 * event + side];
  }

  void AddEvent(const LiveEvent& event);

  // Adds a constraint's arc between two different events, or changes it.
  void SetArc(const Arc& arc, int id);
  void EraseArc(int from, int to, int id);

  // Copies for the static algorithms. The last two need bounded ranges.
  Graph ToGraph() const;
  Problem ToProblem() const;
  Windows ToWindows() const;

  Table<LiveEvent> events;
  Table<std::vector<Link>> lists;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_LIVE_GRAPH_H_
