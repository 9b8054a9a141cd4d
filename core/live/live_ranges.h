// Keeps consistency and every event's range up to date as arcs come and go.
//
// The caps are two shortest-path trees at the origin. The old caps make all
// lengths non-negative, so Dijkstra's method repairs them: from a shorter arc
// outward, or within the subtree below a lost one (Ramalingam and Reps).

#ifndef LEEWAY_CORE_LIVE_LIVE_RANGES_H_
#define LEEWAY_CORE_LIVE_LIVE_RANGES_H_

#include <vector>

#include "core/base/min_heap.h"
#include "core/base/monitor.h"
#include "core/live/event_set.h"
#include "core/live/live_graph.h"

namespace leeway {

// After a conflict or a stop, the caller must undo the graph's changes.
class LiveRanges {
 public:
  // `graph` must outlive this object.
  explicit LiveRanges(LiveGraph& graph) : graph_(graph) {}

  // Call one of these after each change to the graph. Tighten returns false if
  // the arc closes a negative cycle, or if it is stopped.
  bool Tighten(const Arc& arc, Meter& meter);
  void Loosen(int from, int to, Meter& meter);

  // Or call this after any number of changes. It returns as Tighten does.
  bool Recompute(Monitor& monitor);

  // After a conflict, a few events among which it lies.
  const std::vector<int>& suspects() const { return suspects_; }
  void ClearSuspects() { suspects_.clear(); }

 private:
  struct Label {
    Tick cap = kUnbounded;
    int parent = kOrigin;
  };

  void Reset();
  void Offer(int side, int event, Tick cap, int parent);
  bool Drain(int side, int fixed, Meter& meter);
  void Regrow(int side, int root, Meter& meter);
  void SuspectPathToOrigin(int side, int first);

  LiveGraph& graph_;
  std::vector<Label> labels_;
  EventSet labelled_;
  MinHeap heap_;
  std::vector<int> suspects_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_LIVE_RANGES_H_
