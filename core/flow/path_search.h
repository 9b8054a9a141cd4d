// Augmenting paths by Dijkstra's method from a start and from an end at once,
// always advancing the side that has done less work.
//
// The origin's window is fixed, so a side that reaches it waits there for the
// other, and the origin's arcs are never scanned.

#ifndef LEEWAY_CORE_FLOW_PATH_SEARCH_H_
#define LEEWAY_CORE_FLOW_PATH_SEARCH_H_

#include <algorithm>
#include <array>
#include <vector>

#include "core/base/min_heap.h"
#include "core/flow/residual_graph.h"

namespace leeway {

template <typename Number>
class PathSearch {
 public:
  using Residual = ResidualGraph<Number>;
  static constexpr int kNone = -1;

  // Loosen acts on searches of at least `least_flood` work.
  PathSearch(Residual& graph, int64_t least_flood)
      : least_flood_(least_flood),
        graph_(graph),
        nodes_(graph.nodes.data()),
        edges_(graph.edges.get()) {}

  // Meets some of an event's need by a path from its start to its own end.
  void ServeEvent(int start) {
    Number amount = std::min(nodes_[start].need, nodes_[start].through);
    if (amount > 0) {
      graph_.AddThrough(start, -amount);
      fronts_[kForward].work = fronts_[kBackward].work = 0;
    } else {
      Search<false>({start, start + 1}, kFar);
      TracePath();
      amount = Send(nodes_[start].need);
    }
    nodes_[start].need -= amount;
    nodes_[start + 1].need -= amount;
  }

  // Meets some of the need of the one that is first in the sweep. It may settle
  // with any node in need, or with the origin. The other may be kNone.
  void ServeAny(int start, int end) {
    leading_ = {end == kNone || (start != kNone && start < end),
                start == kNone || (end != kNone && end <= start + 1)};
    Search<true>({start, end}, kFar);
    const std::array<int, 2> ends = TracePath();
    Number amount = kFar;
    for (const int node : ends) {
      if (node != kAtOrigin) amount = std::min(amount, nodes_[node].need);
    }
    amount = Send(amount);
    for (const int node : ends) {
      if (node != kAtOrigin) nodes_[node].need -= amount;
    }
  }

  // Widens a window of negative width, to 0 at most.
  void Widen(int start) {
    Search<false>({start, start + 1}, -graph_.Width(start));
    if (meeting_ == kNone) return;
    TracePath();
    graph_.AddThrough(start, Send(kFar));
  }

  // A search that ran far has pushed a long chain just enough, and the next one
  // would push it again. This pushes the chain's far part as far as it goes,
  // which leaves the flow optimal. No width may be negative. Returns its work.
  int64_t Loosen() {
    const int side = fronts_[kForward].work >= fronts_[kBackward].work
                         ? kForward
                         : kBackward;
    if (fronts_[side].work < flood_) return 0;
    const Number room =
        side == kForward ? PushAway<kForward>() : PushAway<kBackward>();
    flood_ = room > kGain * moved_ ? least_flood_ : flood_ + flood_ / 8;
    const int64_t spent = work();
    fronts_[side].work = 0;
    return spent;
  }

  // The edges that the last search looked at.
  int64_t work() const {
    return fronts_[kForward].work + fronts_[kBackward].work;
  }

 private:
  using Edge = typename Residual::Edge;
  using Node = typename Residual::Node;
  static constexpr Number kFar = Residual::kFar;
  static constexpr int kTwin = Residual::kTwin;
  static constexpr int kManyEdges = 32;

  static constexpr int kGain = 4;

  static constexpr int kAtOrigin = -2;

  struct Target {
    Number distance = kFar;
    int node = kNone;
  };

  struct Front {
    // Where the search cannot go on.
    Number Stop() const { return std::min(origin.distance, needy.distance); }

    // The least distance of what is left to scan.
    Number Top() const {
      if (next < level.size()) return radius;
      return heap.empty()
                 ? Stop()
                 : std::min(Stop(), static_cast<Number>(heap.top().key));
    }

    int source = kNone;
    int announced = kNone;
    std::vector<int> labelled;
    // Most nodes are at the distance of the one before, and skip the heap.
    std::vector<int> level;
    size_t next = 0;
    MinHeap heap;
    Number radius = 0;
    // From here on, a label matters only where it meets the other search.
    Number bound = kFar;
    Target origin;
    Target needy;
    int64_t work = 0;
  };

  template <int kSide, bool kAnyNeed>
  [[gnu::always_inline]] void Label(int index, Number distance, int via) {
    Node& node = nodes_[index];
    const Number rest = node.distance[1 - kSide];
    if (distance >= node.distance[kSide] ||
        distance + std::min(fronts_[1 - kSide].radius, rest) >= shortest_)
      return;
    Front& front = fronts_[kSide];
    if (node.distance[kSide] == kFar) front.labelled.push_back(index);
    node.distance[kSide] = distance;
    node.via[kSide] = via;
    if (distance + rest < shortest_) {
      shortest_ = distance + rest;
      meeting_ = index;
    }
    if (kAnyNeed && index % 2 != kSide && node.need > 0) {
      if (distance < front.needy.distance) front.needy = {distance, index};
      if (leading_[kSide]) front.bound = std::min(front.bound, distance);
    } else if (distance == front.radius) {
      front.level.push_back(index);
    } else if (distance < front.needy.distance) {
      front.heap.Push(distance, index);
    }
  }

  void ReachOrigin(int side, int index, Number distance) {
    if (distance >= fronts_[side].origin.distance) return;
    fronts_[side].origin = {distance, index};
    if (distance + fronts_[1 - side].origin.distance >= shortest_) return;
    shortest_ = distance + fronts_[1 - side].origin.distance;
    meeting_ = kAtOrigin;
  }

  template <int kSide, bool kAnyNeed>
  void Scan() {
    Front& front = fronts_[kSide];
    int index = 0;
    if (front.next < front.level.size()) {
      index = front.level[front.next++];
    } else {
      const auto [key, item] = front.heap.Pop();
      if (key != nodes_[item].distance[kSide]) return;
      front.radius = static_cast<Number>(key);
      index = item;
    }
    const Node& node = nodes_[index];
    const Number distance = front.radius;
    const int edges =
        (index % 2 == kSide ? node.end : node.carrying_end) - node.first;
    if (index != front.announced) {
      front.work += 2 + edges;
      // Before a hub is scanned, the other side gets as much work to finish in.
      if (edges > kManyEdges) {
        front.announced = index;
        front.level.push_back(index);
        std::swap(front.level[front.next], front.level.back());
        return;
      }
    }
    if (index % 2 == kSide) {
      const Number offset = distance - node.reach;
      ReachOrigin(kSide, index, offset + node.cap);
      if (kAnyNeed && leading_[kSide])
        front.bound = std::min(front.bound, front.origin.distance);
      if (node.through > 0 && (kAnyNeed || index != front.source))
        Label<kSide, kAnyNeed>(index ^ 1, distance, kTwin);
      // Most edges lead nowhere new, and are told by this one comparison.
      const Node* const nodes = nodes_;
      const Edge* const all = edges_;
      for (int i = node.first, end = node.end; i < end; ++i) {
        const Node& other = nodes[all[i].to];
        const Number length = offset + all[i].length - other.reach;
        const Number bound =
            other.distance[1 - kSide] == kFar ? front.bound : kFar;
        if (length < std::min(other.distance[kSide], bound))
          Label<kSide, kAnyNeed>(all[i].to, length, i);
      }

    } else {
      if (node.origin_flow > 0) ReachOrigin(kSide, index, distance);
      for (int i = node.first, end = node.carrying_end; i < end; ++i)
        Label<kSide, kAnyNeed>(edges_[i].to, distance, i);
      Label<kSide, kAnyNeed>(index ^ 1, distance + graph_.Width(index), kTwin);
    }
  }

  void Reset(int side, int source) {
    Front& front = fronts_[side];
    for (const int index : front.labelled) nodes_[index].distance[side] = kFar;
    front.source = source;
    front.announced = kNone;
    front.labelled.clear();
    front.level.clear();
    front.next = 0;
    front.heap.Clear();
    front.radius = 0;
    front.bound = kFar;
    front.origin = front.needy = {};
    front.work = 0;
    if (source != kNone) AddSource(side, source);
  }

  void AddSource(int side, int source) {
    fronts_[side].labelled.push_back(source);
    fronts_[side].level.push_back(source);
    nodes_[source].distance[side] = 0;
  }

  // Returns by how much it moved the chain.
  template <int kSide>
  Number PushAway() {
    Front& front = fronts_[kSide];
    const int64_t allowed = 4 * front.work;
    const Node& source = nodes_[front.source];
    const std::vector<int> far(
        front.labelled.begin() + std::ssize(front.labelled) / 4,
        front.labelled.end());
    for (const int side : {kForward, kBackward}) Reset(side, kNone);
    for (const int index : far) AddSource(kSide, index);
    shortest_ = kFar;
    Number top = 0;
    while (top < std::min(front.origin.distance, source.distance[kSide]) &&
           front.work < allowed) {
      Scan<kSide, false>();
      top = front.Top();
    }
    Reprice(kSide, top);
    return top;
  }

  // Finds a path shorter than `limit` and makes it tight, or moves the windows
  // apart by `limit`.
  template <bool kAnyNeed>
  void Search(std::array<int, 2> sources, Number limit) {
    shortest_ = limit;
    meeting_ = kNone;
    sides_ = {true, true};
    for (const int side : {kForward, kBackward}) {
      Reset(side, sources[side]);
      if (sources[side] == kNone) fronts_[side].needy.distance = 0;
    }
    auto& [forward, backward] = fronts_;
    std::array<Number, 2> top = {0, 0};
    while (top[kForward] + top[kBackward] < shortest_) {
      for (const int side : {kForward, kBackward}) {
        const Front& front = fronts_[side];
        if (!kAnyNeed || !leading_[side] || top[side] < front.Stop()) continue;
        meeting_ =
            top[side] == front.needy.distance ? front.needy.node : kAtOrigin;
        sides_[1 - side] = false;
        moved_ = top[side];
        return Reprice(side, top[side]);
      }
      if (top[kBackward] == backward.Stop() ||
          (top[kForward] < forward.Stop() && forward.work <= backward.work)) {
        Scan<kForward, kAnyNeed>();
        top[kForward] = forward.Top();
      } else {
        Scan<kBackward, kAnyNeed>();
        top[kBackward] = backward.Top();
      }
    }
    const Number radius =
        std::min<Number>(top[kForward], shortest_ - backward.radius);
    moved_ = shortest_;
    Reprice(kForward, radius);
    Reprice(kBackward, shortest_ - radius);
  }

  void Reprice(int side, Number radius) {
    if (radius == 0) return;
    for (const int index : fronts_[side].labelled) {
      const Number shift =
          std::max<Number>(0, radius - nodes_[index].distance[side]);
      nodes_[index].reach += index % 2 == side ? shift : -shift;
    }
  }

  // Returns the path's first and last node.
  std::array<int, 2> TracePath() {
    path_.clear();
    std::array<int, 2> ends = {meeting_, meeting_};
    for (const int side : {kForward, kBackward}) {
      int& at = ends[side];
      if (!sides_[side]) continue;
      if (at == kAtOrigin) at = fronts_[side].origin.node;
      while (at != fronts_[side].source) {
        const int via = nodes_[at].via[side];
        const int back = via == kTwin ? kTwin : edges_[via].mirror;
        const int next = via == kTwin ? at ^ 1 : edges_[back].to;
        path_.push_back(side == kForward ? typename Residual::Step{next, via}
                                         : typename Residual::Step{at, back});
        at = next;
      }
      if (side == kForward) std::reverse(path_.begin(), path_.end());
    }
    return ends;
  }

  // Sends as much of `amount` as the path carries, and returns that.
  Number Send(Number amount) {
    amount = graph_.Room(path_, amount);
    if (meeting_ == kAtOrigin) {
      for (const int side : {kForward, kBackward}) {
        const int last = fronts_[side].origin.node;
        if (sides_[side] && last % 2 != side)
          amount = std::min(amount, nodes_[last].origin_flow);
      }
      for (const int side : {kForward, kBackward}) {
        const int last = fronts_[side].origin.node;
        if (sides_[side])
          nodes_[last].origin_flow += last % 2 == side ? amount : -amount;
      }
    }
    graph_.Send(path_, amount);
    return amount;
  }

  const int64_t least_flood_;
  Residual& graph_;
  Node* const nodes_;
  const Edge* const edges_;
  std::array<Front, 2> fronts_;
  Number shortest_ = 0;
  // By how much the last search moved windows.
  Tick moved_ = 0;
  // The work from which a search counts as long; it rises while loosening
  // fails.
  int64_t flood_ = least_flood_;
  int meeting_ = kNone;
  // Which searches may end by themselves.
  std::array<bool, 2> leading_ = {};
  // Which searches the path comes from.
  std::array<bool, 2> sides_ = {};
  std::vector<typename Residual::Step> path_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_PATH_SEARCH_H_
