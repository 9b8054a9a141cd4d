#include "core/bounds/spanning.h"

#include <algorithm>

#include "core/base/min_heap.h"

namespace leeway {
namespace {

// Whether all flow passes the origin on its way round.
bool IsAcyclic(const Graph& support) {
  std::vector<int> waiting(support.size());
  std::vector<int> ready;
  for (int event = 1; event < support.size(); ++event) {
    for (const Link& link : support.links(kBackward, event))
      waiting[event] += link.event != kOrigin ? 1 : 0;
    if (waiting[event] == 0) ready.push_back(event);
  }
  for (size_t i = 0; i < ready.size(); ++i) {
    for (const Link& link : support.links(kForward, ready[i])) {
      if (link.event != kOrigin && --waiting[link.event] == 0)
        ready.push_back(link.event);
    }
  }
  return std::ssize(ready) == support.size() - 1;
}

// Prim's method. Events that `support` joins are joined for free.
Total TreeCost(const Problem& problem, const Graph& support, Meter& meter) {
  const Ranges& ranges = problem.ranges;
  std::vector<Tick> trip(problem.size());
  std::vector<int> parent(problem.size(), kOrigin);
  std::vector<char> joined(problem.size());
  std::vector<Tick> back(problem.size(), kUnbounded);
  std::vector<int> order;
  MinHeap heap;
  for (int event = 0; event < problem.size(); ++event) {
    trip[event] = ranges.width(event);
    heap.Push(trip[event], event);
  }
  while (!heap.empty()) {
    const int event = heap.Pop().item;
    if (std::exchange(joined[event], 1)) continue;
    order.push_back(event);
    const auto offer = [&](int other, Tick length) {
      if (joined[other] || length >= trip[other]) return;
      trip[other] = length;
      parent[other] = event;
      heap.Push(length, other);
    };
    const auto out = problem.graph.links(kForward, event);
    const auto in = problem.graph.links(kBackward, event);
    if (meter.Spend(8 + std::ssize(out) + std::ssize(in))) return kHugeTotal;
    for (const Link& link : support.links(kForward, event))
      offer(link.event, 0);
    for (const Link& link : in)
      back[link.event] = std::min(back[link.event], link.length);
    for (const Link& link : out)
      offer(link.event, link.length + back[link.event]);
    for (const Link& link : in) back[link.event] = kUnbounded;
  }
  // A trip carries the weight of the heaviest event behind it.
  std::vector<int64_t> load = problem.weights;
  Total cost = 0;
  for (auto event = order.rbegin(); event != order.rend(); ++event) {
    cost += Total{load[*event]} * trip[*event];
    if (parent[*event] != kOrigin)
      load[parent[*event]] = std::max(load[parent[*event]], load[*event]);
  }
  return cost;
}

}  // namespace

Total SpanningBound(const Problem& problem, const std::vector<char>& kept,
                    const std::vector<Transfer>& flow, Total value,
                    Meter& meter) {
  std::vector<Arc> arcs;
  arcs.reserve(flow.size());
  for (const Transfer& transfer : flow)
    arcs.push_back({transfer.from, transfer.to, 0});
  const Graph support(problem.size(), std::move(arcs));
  if (std::count(kept.begin(), kept.end(), 1) == problem.size() - 1 &&
      IsAcyclic(support))
    return value;
  // With weights, being joined by some flow does not mean being joined by
  // enough.
  if (!problem.HasUnitWeights())
    return TreeCost(problem, Graph(problem.size(), {}), meter);
  return value + TreeCost(problem, support, meter);
}

}  // namespace leeway
