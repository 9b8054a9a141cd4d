// Dijkstra's method on a consistent network. Any schedule makes all lengths
// non-negative (Johnson's reweighting).

#ifndef LEEWAY_CORE_NETWORK_SHORTEST_PATHS_H_
#define LEEWAY_CORE_NETWORK_SHORTEST_PATHS_H_

#include <span>
#include <vector>

#include "core/base/monitor.h"
#include "core/base/radix_heap.h"
#include "core/network/graph.h"

namespace leeway {

// Reusable: a search costs in proportion to what it reaches.
class ShortestPaths {
 public:
  // Both must outlive this object.
  ShortestPaths(const Graph& graph, const std::vector<Tick>& schedule);

  // Follows paths from `source`, or backward those to it. They end at events
  // marked in `barrier`, if given. The search ends at `target`, if given.
  // Returns false if it was stopped.
  bool Search(int direction, int source, Meter& meter,
              std::span<const char> barrier = {}, int target = -1);

  // The events that were reached, each after those on its path.
  const std::vector<int>& reached() const { return reached_; }

  // kUnbounded if there is no path.
  Tick distance(int event) const {
    if (label_[event] == kUnbounded) return kUnbounded;
    return label_[event] + sign_ * (schedule_[event] - schedule_[source_]);
  }

  // The arc by which a reached event, other than the source, was reached.
  int arc(int event) const { return arc_[event]; }

 private:
  const Graph& graph_;
  const std::vector<Tick>& schedule_;
  int source_ = kOrigin;
  Tick sign_ = 1;
  std::vector<Tick> label_;
  std::vector<int> arc_;
  std::vector<int> reached_;
  std::vector<int> level_;
  RadixHeap heap_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_SHORTEST_PATHS_H_
