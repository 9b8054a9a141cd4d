#include "core/bounds/tour.h"

#include <algorithm>
#include <numeric>

#include "core/base/min_heap.h"
#include "core/bounds/cover.h"
#include "core/bounds/exchanges.h"

namespace leeway {
namespace {

// Each level of weight needs a walk through the events that reach it.
Total WeightedLength(const std::vector<int64_t>& weights,
                     const Successors& successors, Cover cover) {
  std::vector<int> events(weights.size() - 1);
  std::iota(events.begin(), events.end(), 1);
  std::stable_sort(events.begin(), events.end(),
                   [&](int a, int b) { return weights[a] < weights[b]; });
  Total bound = 0;
  Total skipped = 0;
  int64_t level = 0;
  for (const int event : events) {
    bound += (cover.length - skipped) * (weights[event] - level);
    level = weights[event];
    const int from = cover.previous[event];
    const int to = cover.next[event];
    const Tick cost = std::min(cover.arrival[event] + cover.arrival[to],
                               successors.Between(from, to));
    cover.CutAfter(from);
    cover.CutAfter(event);
    cover.Link(from, to, cost);
    skipped += cover.arrival[event];
  }
  return bound;
}

// The latest schedule that the kept windows allow, less the earliest times. It
// makes the legs to different events comparable.
std::vector<Tick> Prices(const Problem& problem, const Windows& windows,
                         Meter& meter) {
  const Ranges& ranges = problem.ranges;
  std::vector<Tick> price(problem.size());
  MinHeap heap;
  for (int event = 1; event < problem.size(); ++event) {
    price[event] = windows.kept[event]
                       ? windows.end[event] - ranges.earliest[event]
                       : ranges.width(event);
    if (windows.kept[event]) heap.Push(price[event], event);
  }
  while (!heap.empty() && !meter.Spend(32)) {
    const auto [key, from] = heap.Pop();
    if (key != price[from]) continue;
    for (const auto& [length, to, arc] : problem.graph.links(kForward, from)) {
      const Tick latest =
          key + length + ranges.earliest[from] - ranges.earliest[to];
      if (latest >= price[to]) continue;
      price[to] = latest;
      heap.Push(latest, to);
    }
  }
  return price;
}

}  // namespace

Total TourBound(const Problem& problem, const Windows& windows,
                const std::vector<Transfer>& flow, int64_t work, Meter& meter) {
  const bool weighted = !problem.HasUnitWeights();
  const std::vector<Tick> price = Prices(problem, windows, meter);
  const Successors successors(problem, price, meter);
  Cover cover = PatchCycles(problem.ranges, windows, flow, successors, meter);
  ShortenCover(successors, price, work, weighted ? 0 : windows.value, cover,
               meter);
  return weighted
             ? WeightedLength(problem.weights, successors, std::move(cover))
             : cover.length;
}

}  // namespace leeway
