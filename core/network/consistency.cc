#include "core/network/consistency.h"

#include <algorithm>
#include <cstdint>

namespace leeway {
namespace {

// Pushes times later along backward links: time[from] >= time[to] - length.
// Plans mostly say "not before", so this visits them in their natural order.
class Relaxation {
 public:
  explicit Relaxation(const Graph& graph)
      : graph_(graph),
        root_(graph.size()),
        time_(graph.size()),
        nodes_(graph.size() + 1),
        queue_(graph.size() + 1) {
    for (int event = 0; event <= root_; ++event) {
      nodes_[event] = {.previous = event == 0 ? root_ : event - 1,
                       .next = event == root_ ? 0 : event + 1,
                       .depth = event == root_ ? 0 : 1};
      queue_[event] = event;
    }
  }

  absl::StatusOr<Consistency> Run(Monitor& monitor) {
    Meter meter(monitor);
    int head = 0;
    int tail = root_;
    while (head != tail) {
      const int event = queue_[head];
      head = head == root_ ? 0 : head + 1;
      nodes_[event].queued = false;
      if (nodes_[event].depth == kDetached) continue;
      const std::span<const Link> links = graph_.links(kBackward, event);
      if (meter.Spend(1 + std::ssize(links))) return monitor.StopStatus();
      for (const Link& link : links) {
        const Tick time = time_[event] - link.length;
        if (time <= time_[link.event]) continue;
        if (!Detach(link.event, event))
          return Consistency{.cycle = Cycle(link.arc)};
        time_[link.event] = time;
        Attach(link.event, event, link.arc);
        if (!nodes_[link.event].queued) {
          nodes_[link.event].queued = true;
          queue_[tail] = link.event;
          tail = tail == root_ ? 0 : tail + 1;
        }
      }
    }
    const Tick shift = time_[kOrigin];
    for (Tick& time : time_) time -= shift;
    return Consistency{.schedule = std::move(time_)};
  }

 private:
  static constexpr int kDetached = -1;

  // The tree of derivations, as a ring in depth-first order.
  struct Node {
    int previous;
    int next;
    int depth;
    int arc = -1;
    bool queued = true;
  };

  // Takes out the subtree at `top`; false if it holds `parent`.
  bool Detach(int top, int parent) {
    const int depth = nodes_[top].depth;
    if (depth == kDetached) return true;
    int after = nodes_[top].next;
    for (; nodes_[after].depth > depth; after = nodes_[after].next) {
      if (after == parent) return false;
      nodes_[after].depth = kDetached;
    }
    nodes_[nodes_[top].previous].next = after;
    nodes_[after].previous = nodes_[top].previous;
    return true;
  }

  void Attach(int event, int parent, int arc) {
    Node& node = nodes_[event];
    node.previous = parent;
    node.next = nodes_[parent].next;
    node.depth = nodes_[parent].depth + 1;
    node.arc = arc;
    nodes_[node.next].previous = event;
    nodes_[parent].next = event;
  }

  std::vector<int> Cycle(int closing) const {
    const std::vector<Arc>& arcs = graph_.arcs();
    std::vector<int> cycle = {closing};
    while (arcs[cycle.back()].to != arcs[closing].from) {
      cycle.push_back(nodes_[arcs[cycle.back()].to].arc);
    }
    return cycle;
  }

  const Graph& graph_;
  const int root_;
  std::vector<Tick> time_;
  std::vector<Node> nodes_;
  std::vector<int> queue_;
};

}  // namespace

absl::StatusOr<Consistency> CheckConsistency(const Graph& graph,
                                             Monitor& monitor) {
  const std::vector<Arc>& arcs = graph.arcs();
  for (int i = 0; i < std::ssize(arcs); ++i) {
    if (arcs[i].from == arcs[i].to && arcs[i].length < 0) {
      return Consistency{.cycle = {i}};
    }
  }
  return Relaxation(graph).Run(monitor);
}

}  // namespace leeway
