// The value of a subset without the distance matrix, with weights and minimum
// widths: the flow of core/flow/concurrent.h on the projection, which is never
// built.
//
// A search crosses dropped events to find the projection's arcs as it needs
// them. A kept event must not get back to itself that way, so a dropped event
// holds the best labels of two different kept events. A change costs a few
// searches near the event, whatever the size of the network.
//
// Starts and ends are symmetric once starts are negated: reach[kForward] is
// -start and reach[kBackward] is end. Then for kept events i != j,
//   reach[kForward][i] + reach[kBackward][j] <= distance(i, j).
// For a dropped event, reach[side] bounds from above what the kept events'
// reach implies there. That keeps lengths non-negative and guides searches.

#ifndef LEEWAY_CORE_SUBSET_SUBSET_FLOW_H_
#define LEEWAY_CORE_SUBSET_SUBSET_FLOW_H_

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/base/min_heap.h"
#include "core/flow/concurrent.h"
#include "core/matrix/cost_matrix.h"
#include "core/subset/kept_set.h"

namespace leeway {

class SubsetFlow final : public KeptSet {
 public:
  // Starts with every event kept. Minimum widths do not hold before
  // ImposeMinWidths. `problem` and `monitor` must outlive this object.
  SubsetFlow(const Problem& problem, const ConcurrentSolution& solution,
             Monitor& monitor);

  // Drops many events at once and commits. If stopped, it returns false; the
  // windows are then independent but not the widest, and only good to read.
  bool DropAll(const std::vector<int>& events);

  // Returns false if it was stopped, or with `conflict` set if the widths
  // cannot be met; the object is then of no further use. The conflict is a ring
  // of events, perhaps with the origin, whose distances leave no room for them.
  bool ImposeMinWidths(std::vector<int>& conflict);

  // Sharpens DropGainBound. `matrix` must outlive this object.
  void UseMatrix(const CostMatrix& matrix) { matrix_ = &matrix; }

  std::unique_ptr<KeptSet> Clone() const override;
  bool TryDrop(int event, Total floor) override;
  bool TryAdd(int event, Total floor) override;
  Total DropGainBound(int event) const override;
  size_t Mark() const override { return history_.size(); }
  void Rollback(size_t mark) override;
  void Commit() override;
  void AppendTouched(size_t mark, std::vector<int>& events) const override;
  Windows GetWindows() const override;
  std::vector<Transfer> GetFlow() const override;
  void LimitSearches(int64_t work) override { search_limit_ = work; }
  bool exact() const override { return search_limit_ == kUnbounded; }
  bool Finish(int64_t work_end) override;

 private:
  // A node is one side of an event.
  static int NodeOf(int side, int event) { return 2 * event + side; }

  struct Share {
    int partner;  // An event, or the origin.
    int64_t amount;
  };

  // At a node: shares + need = weight + through.
  struct Node {
    Tick reach = 0;
    int64_t need = 0;
    absl::InlinedVector<Share, 1> shares;
  };

  // At a dropped event, the two nodes hold the best and the second label.
  struct Label {
    Tick distance = kUnbounded;
    int from = -1;  // A node.
  };

  struct Change {
    enum Kind { kReach, kNeed, kThrough, kShare, kKept } kind;
    int node;
    int partner;
    int64_t amount;
  };

  // State (subset_flow.cc).
  void Apply(const Change& change);
  void Record(const Change& change);
  void AddShare(int node, int partner, int64_t amount);
  void Release(int event);
  Tick Cap(int side, int event) const;
  Tick Spare(int event) const;
  bool Widen(int event);
  std::vector<int> RingThrough(int event) const;

  // Searches (subset_flow_search.cc).
  int64_t ShareWith(int node, int partner) const;
  Tick Implied(int side, int event) const;
  void Spread(int side, int event);
  void DrainSpread(int side);
  void RefreshDropped();
  bool Settle();
  enum class Outcome { kPushed, kGaveUp, kStopped };
  void Centre();
  void BeginSearch(int side);
  Outcome RunSearch(int64_t limit);
  Outcome Augment(int source);
  void Queue(int node, Tick distance);
  void Reach(int node, Tick distance, int from);
  void Pass(int event, Tick distance, int from);
  void Cross(int event, Tick offset, int from);
  void Scan(int node);
  void Push(int source);
  void Reprice();

  const Problem* problem_;
  const CostMatrix* matrix_ = nullptr;
  // More than any arc carries in a flow of finite cost.
  int64_t saturation_ = 1;
  bool min_widths_hold_ = false;
  std::vector<Node> nodes_;
  // The flow from each event's end to its start.
  std::vector<int64_t> through_;
  std::vector<Change> history_;
  std::vector<int> pending_;  // Nodes that may have need.
  int64_t next_refresh_ = 0;
  int64_t search_limit_ = kUnbounded;
  bool gave_up_ = false;

  // The present search.
  std::vector<Label> labels_;
  std::vector<int> labelled_;
  MinHeap heap_;
  // Nodes at the distance that is being scanned. Taking them in order keeps
  // paths short, where most lengths are 0.
  std::vector<int> level_;
  Tick level_distance_ = 0;
  int side_ = kForward;
  Tick radius_ = 0;
  int target_ = -1;
  bool to_origin_ = false;
  bool has_targets_ = true;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_SUBSET_SUBSET_FLOW_H_
