// The flow network of core/flow/concurrent.h, laid out for searching.
//
// Node 2r is the start of the event of rank r, and node 2r + 1 its end; a
// node's side is thus kForward or kBackward. Times count from the event's
// earliest, and a start's is negated, so that an edge reads reach + reach <=
// length from either end. `Number` is 32 bits wide where the ranges and weights
// allow.

#ifndef LEEWAY_CORE_FLOW_RESIDUAL_GRAPH_H_
#define LEEWAY_CORE_FLOW_RESIDUAL_GRAPH_H_

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <vector>

#include "core/flow/concurrent.h"
#include "core/flow/sweep_order.h"

namespace leeway {

template <typename Number>
struct ResidualGraph {
  static constexpr Number kFar = std::numeric_limits<Number>::max() / 4;
  // In place of an edge: the arc between an event's own two nodes.
  static constexpr int kTwin = -1;

  // Stored at both of its nodes.
  struct Edge {
    int to;
    int mirror;
    Number length;
    Number flow;
  };

  struct Node {
    Number reach = 0;
    // The labels of the searches from a start and from an end.
    std::array<Number, 2> distance = {kFar, kFar};
    Number need = 0;
    std::array<int, 2> via;
    // The origin's bound on reach, and the flow on it.
    Number cap = 0;
    Number origin_flow = 0;
    // The flow from the event's end to its start.
    Number through = 0;
    // Its edges; those with flow come first.
    int first;
    int carrying_end;
    int end;
  };

  // An edge, or kTwin, at the node that it leaves.
  struct Step {
    int node;
    int edge;
  };

  ResidualGraph(const Problem& problem, const SweepOrder& order)
      : nodes(2 * order.events.size()) {
    int slots = 0;
    for (size_t index = 0; index < nodes.size(); ++index) {
      Node& node = nodes[index];
      node.first = node.carrying_end = node.end = slots;
      slots += static_cast<int>(
          problem.graph.links(index % 2, order.events[index / 2]).size());
    }
    edges = std::make_unique_for_overwrite<Edge[]>(slots);
  }

  Number Width(int node) const {
    return nodes[node].reach + nodes[node ^ 1].reach;
  }

  // Adds an event's edges to those before it, and gives it all the reach that
  // they leave. Its width may then be negative.
  void Connect(const Problem& problem, const SweepOrder& order, int rank) {
    const Ranges& ranges = problem.ranges;
    const int event = order.events[rank];
    nodes[2 * rank + kBackward].cap = static_cast<Number>(ranges.width(event));
    for (const int side : {kForward, kBackward}) {
      Node& node = nodes[2 * rank + side];
      node.reach = node.cap;
      node.need = static_cast<Number>(problem.weights[event]);
      for (const Link& link : problem.graph.links(side, event)) {
        if (order.rank[link.event] > rank) continue;
        const int other = 2 * order.rank[link.event] + 1 - side;
        const Tick shift = ranges.earliest[event] - ranges.earliest[link.event];
        const Tick length =
            side == kForward ? link.length + shift : link.length - shift;
        if (length >= node.cap + nodes[other].cap)
          continue;  // The caps imply it.
        edges[node.end] = {other, nodes[other].end, static_cast<Number>(length),
                           0};
        edges[nodes[other].end++] = {2 * rank + side, node.end++,
                                     static_cast<Number>(length), 0};
        node.reach = std::min<Number>(
            node.reach, static_cast<Number>(length) - nodes[other].reach);
      }
    }
  }

  // How much a path from a start to an end can carry, up to `amount`.
  Number Room(const std::vector<Step>& path, Number amount) const {
    for (const auto [from, edge] : path) {
      if (edge == kTwin && from % 2 == kForward)
        amount = std::min(amount, nodes[from].through);
      if (edge != kTwin && from % 2 == kBackward)
        amount = std::min(amount, edges[edge].flow);
    }
    return amount;
  }

  void Send(const std::vector<Step>& path, Number amount) {
    changed.clear();
    for (const auto [from, edge] : path) {
      const Number change = from % 2 == kForward ? amount : -amount;
      if (edge == kTwin) {
        AddThrough(from, -change);
        continue;
      }
      edges[edge].flow += change;
      edges[edges[edge].mirror].flow += change;
      changed.push_back({from, edge});
      changed.push_back({edges[edge].to, edges[edge].mirror});
    }
    for (size_t i = 0; i < changed.size(); ++i) {
      const auto [owner, edge] = changed[i];
      Node& node = nodes[owner];
      const bool carries = edges[edge].flow > 0;
      if (carries == (edge < node.carrying_end)) continue;
      const int slot = carries ? node.carrying_end++ : --node.carrying_end;
      std::swap(edges[edge], edges[slot]);
      edges[edges[edge].mirror].mirror = edge;
      edges[edges[slot].mirror].mirror = slot;
      // A node's other edge on the path comes right after, and may have moved.
      if (i + 1 < changed.size() && changed[i + 1].edge == slot)
        changed[i + 1].edge = edge;
    }
  }

  void AddThrough(int node, Number amount) {
    nodes[node].through += amount;
    nodes[node ^ 1].through += amount;
  }

  ConcurrentSolution Solution(const Problem& problem,
                              const SweepOrder& order) const {
    const std::vector<Tick>& earliest = problem.ranges.earliest;
    ConcurrentSolution solution{.windows = {.start = earliest, .end = earliest},
                                .optimal = true};
    solution.flow.reserve(nodes.size());
    for (int index = 0; index < std::ssize(nodes); index += 2) {
      const int event = order.events[index / 2];
      const Node& start = nodes[index];
      const Node& end = nodes[index + 1];
      solution.windows.start[event] -= start.reach;
      solution.windows.end[event] += end.reach;
      solution.windows.value += Total{problem.weights[event]} * Width(index);
      for (int i = start.first; i < start.carrying_end; ++i) {
        solution.flow.push_back(
            {event, order.events[edges[i].to / 2], edges[i].flow});
      }
      if (start.origin_flow > 0)
        solution.flow.push_back({event, kOrigin, start.origin_flow});
      if (end.origin_flow > 0)
        solution.flow.push_back({kOrigin, event, end.origin_flow});
    }
    return solution;
  }

  std::vector<Node> nodes;
  std::unique_ptr<Edge[]> edges;
  std::vector<Step> changed;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_RESIDUAL_GRAPH_H_
