// A network that changes in steps, with its ranges, concurrent flexibility and
// promised windows. A step costs in proportion to what it changes.
//
// A step runs inside a frame of each table: BeginStep, any number of changes,
// UpdateRanges, UpdateWindows. If one of them returns false, there is a
// conflict or the monitor has stopped it, and the caller must undo the frames.

#ifndef LEEWAY_CORE_LIVE_LIVE_NETWORK_H_
#define LEEWAY_CORE_LIVE_LIVE_NETWORK_H_

#include <optional>
#include <vector>

#include "core/live/live_flow.h"
#include "core/live/live_graph.h"
#include "core/live/live_ranges.h"
#include "core/live/promises.h"

namespace leeway {

class LiveNetwork {
 public:
  LiveNetwork() = default;
  LiveNetwork(const LiveNetwork&) = delete;
  LiveNetwork& operator=(const LiveNetwork&) = delete;

  const LiveGraph& graph() const { return graph_; }
  Total concurrent() const { return flow_.value(); }
  std::vector<Undoable*> tables();

  // `changes` is about how many arcs will change; many are cheaper in one pass.
  // `monitor` must outlive the step.
  void BeginStep(int64_t changes, Monitor& monitor);

  // Multiplies all times. It must come before the step's other changes.
  void Refine(Tick factor);
  void SetWeight(int event, int64_t weight);
  void AddEvent(std::array<Tick, 2> bound, int64_t weight, Tick min_width);
  // An arc of constraint `id`: new, or no longer than it was.
  bool SetArc(const Arc& arc, int id);
  void EraseArc(int from, int to, int id);
  // Bounds an event and waives its minimum width. With `keep`, a dropped
  // event gets a window.
  bool Commit(int event, Tick start, Tick end, bool keep);

  bool UpdateRanges();
  // After a conflict in the calls above, a few events among which it lies.
  const std::vector<int>& suspects() const { return ranges_.suspects(); }
  // After UpdateRanges, the events that are new or changed, in rising order.
  const std::vector<int>& changed() const { return changed_; }

  // These need bounded ranges. Only minimum widths conflict in the first.
  bool UpdateWindows();
  // For the first step, in place of UpdateWindows. Returns an event whose
  // window is too narrow or not independent, if any.
  std::optional<int> SetWindows(const Windows& windows);
  // Unlike the rest, this passes over the whole network.
  void UpdatePolicies();

 private:
  LiveGraph graph_;
  LiveRanges ranges_{graph_};
  LiveFlow flow_{graph_};
  Promises promises_{graph_};

  // The present step.
  std::optional<Meter> meter_;
  bool in_bulk_ = false;
  bool reweighted_ = false;
  int committed_ = kOrigin;
  std::vector<Arc> arcs_;
  std::vector<int> changed_;
  Tick refined_by_ = 1;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_LIVE_NETWORK_H_
