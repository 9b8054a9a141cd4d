// The distance graph of a Simple Temporal Network.

#ifndef LEEWAY_CORE_NETWORK_GRAPH_H_
#define LEEWAY_CORE_NETWORK_GRAPH_H_

#include <array>
#include <span>
#include <vector>

#include "core/base/ticks.h"

namespace leeway {

// time[to] - time[from] <= length.
struct Arc {
  int from;
  int to;
  Tick length;
};

// Many algorithms are the same in both directions, and index arrays by these.
inline constexpr int kForward = 0;
inline constexpr int kBackward = 1;

// An arc as seen from one of its ends.
struct Link {
  Tick length;
  int event;  // The other end.
  int arc;    // The position in Graph::arcs().
};

// Immutable. Parallel arcs are allowed. An arc from an event to itself is in
// arcs() but has no links, as it says nothing about that event's time.
class Graph {
 public:
  Graph() : Graph(1, {}) {}
  Graph(int size, std::vector<Arc> arcs);

  // The number of events, the origin included.
  int size() const { return size_; }
  const std::vector<Arc>& arcs() const { return arcs_; }

  // Forward, the arcs that leave `event`; backward, those that enter it.
  std::span<const Link> links(int direction, int event) const {
    const Link* all = links_[direction].data();
    return {all + first_[direction][event], all + first_[direction][event + 1]};
  }

 private:
  int size_;
  std::vector<Arc> arcs_;
  std::array<std::vector<int>, 2> first_;
  std::array<std::vector<Link>, 2> links_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_GRAPH_H_
