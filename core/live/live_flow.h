// Keeps concurrent flexibility up to date: the flow of core/flow/concurrent.h
// and its potentials, which are optimal windows but not the promised ones.
//
// A change lowers the potentials that break an arc, and takes the flow off arcs
// that are no longer tight. Shortest paths then route it again. They end at the
// origin at the latest, which supplies and absorbs any amount, so they stay
// near the change.

#ifndef LEEWAY_CORE_LIVE_LIVE_FLOW_H_
#define LEEWAY_CORE_LIVE_LIVE_FLOW_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/min_heap.h"
#include "core/base/monitor.h"
#include "core/live/live_graph.h"

namespace leeway {

// After a stop, the caller must undo the changes.
class LiveFlow {
 public:
  // `graph` must outlive this object.
  explicit LiveFlow(const LiveGraph& graph) : graph_(graph) {}

  // 0 while the minimum widths can only be met by dropping events.
  Total value() const { return summary_->narrow.empty() ? summary_->value : 0; }

  // Solves afresh. The graph's ranges must be up to date, here and below.
  void Solve(Monitor& monitor);

  // `changed` holds, in rising order, the new events and those whose arcs,
  // range or minimum width changed.
  void Update(std::span<const int> changed, Monitor& monitor);

  // Multiplies all times.
  void Refine(Tick factor);

  std::array<Undoable*, 2> tables() { return {&nodes_, &summary_}; }

 private:
  // A node is one side of an event.
  static int NodeOf(int side, int event) { return 2 * event + side; }

  // Flow to or from the other side of `partner`, or the origin.
  struct Share {
    int partner;
    int64_t amount;
  };

  // shares + need = weight + through.
  struct Node {
    Tick reach = 0;
    int64_t need = 0;
    // The flow from the event's end to its start; the same at both nodes.
    int64_t through = 0;
    std::vector<Share> shares;
  };

  struct Summary {
    Total value = 0;
    int64_t supply = 0;
    // The events that may be below their minimum width. Between steps, the
    // last one has to be.
    std::vector<int> narrow;
  };

  struct Label {
    Tick distance = kUnbounded;
    int from = -1;  // A node.
  };

  // Repairs (live_flow.cc).
  void AddNodes();
  void Shift(int node, Tick amount);
  void AddShare(int node, int partner, int64_t amount);
  void AddThrough(int event, int64_t amount);
  void AddNeed(int node, int64_t amount);
  int64_t ShareWith(int node, int partner) const;
  Tick Spare(int event) const;
  bool IsTight(int node, int partner) const;
  void Relieve(int event);
  bool Settle(Meter& meter, int64_t budget);
  bool MeetMinWidths(Meter& meter, int64_t budget);

  // Shortest paths (live_flow_search.cc).
  bool Augment(int source, Meter& meter);
  void Reach(int node, Tick distance, int from);
  void Scan(int node, Meter& meter);
  void Push(int source);

  const LiveGraph& graph_;
  Table<Node> nodes_;
  Cell<Summary> summary_;
  std::vector<int> needy_;

  // The present search.
  std::vector<Label> labels_;
  std::vector<int> labelled_;
  std::vector<int> level_;
  MinHeap heap_;
  int side_ = kForward;
  Tick settled_ = 0;
  Tick radius_ = 0;
  int target_ = -1;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_LIVE_FLOW_H_
