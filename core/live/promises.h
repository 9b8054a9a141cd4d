// Keeps the promised windows independent as the network changes.
//
// A window loses a time only if the change rules it out or sets it against
// another window. Then windows are first cut, and pushed along only where that
// is not enough. At the end, those near the change take whatever slack is free.
// The outcome depends on the network and the windows alone, not on past steps.

#ifndef LEEWAY_CORE_LIVE_PROMISES_H_
#define LEEWAY_CORE_LIVE_PROMISES_H_

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/base/monitor.h"
#include "core/live/event_set.h"
#include "core/live/live_graph.h"
#include "core/policy/influence.h"

namespace leeway {

class Promises {
 public:
  // What a step did to the graph, whose ranges are up to date.
  struct Change {
    // Those that were added, shortened or removed.
    std::span<const Arc> arcs;
    // The events whose range changed.
    std::span<const int> events;
    // Events from here on are new, and take only what the others leave.
    int first_new;
    // An event that claims its whole range, or the origin.
    int committed;
  };

  // `graph` must outlive this object.
  explicit Promises(LiveGraph& graph) : graph_(graph), influence_(graph) {}

  // Returns false if the minimum widths cannot be met, or if it is stopped. The
  // caller must then undo the graph's changes.
  bool Update(const Change& change, Monitor& monitor);

  // A kept event whose window is too narrow or not independent, if any.
  std::optional<int> FindBroken();

 private:
  struct Former {
    int event;
    std::array<Tick, 2> reach;
  };

  // Kept events, gathered through the dropped ones.
  struct Gathering {
    std::vector<int> Take();
    void Clear();

    EventSet kept;
    EventSet passed;
  };

  void Gather(int side, int event, Gathering& into);
  void GatherAround(int side, int event, Gathering& into);
  void SetReach(int side, int event, Tick reach);
  bool Lower(int side, int event, Tick most);
  void Trim(const Change& change);
  bool PushAside(Monitor& monitor);
  bool PushSide(int side, Monitor& monitor);
  void Widen(const Change& change);

  LiveGraph& graph_;
  Influence<LiveGraph> influence_;
  // Per side, the events that may reach too far, or could reach further.
  std::array<Gathering, 2> suspects_;
  // The windows that have changed, as they were.
  EventSet changed_;
  std::vector<Former> former_;
  bool widths_fit_ = false;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_PROMISES_H_
