#include "core/flow/sweep_order.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace leeway {
namespace {

// An event that all others are tied to would make the front as wide as the
// network.
constexpr size_t kHubDegree = 100;
// A front is thin if it holds at most one event in this many.
constexpr size_t kThin = 16;

void Visit(int event, SweepOrder& order) {
  if (order.rank[event] >= 0) return;
  order.rank[event] = static_cast<int>(order.events.size());
  order.events.push_back(event);
}

void Flood(const Graph& graph, int root, SweepOrder& order) {
  Visit(root, order);
  for (size_t next = order.with_neighbours.size();
       next < order.events.size() && !order.tangled; ++next) {
    const std::span<const Link> out = graph.links(kForward, order.events[next]);
    const std::span<const Link> in = graph.links(kBackward, order.events[next]);
    if (std::max(out.size(), in.size()) <= kHubDegree) {
      for (const Link& link : out) Visit(link.event, order);
      for (const Link& link : in) Visit(link.event, order);
    }
    order.with_neighbours.push_back(static_cast<int>(order.events.size()));
    order.tangled = kThin * (order.events.size() - next) > order.rank.size();
  }
}

bool HasOnlyPrecedences(const Graph& graph) {
  return std::all_of(
      graph.arcs().begin(), graph.arcs().end(), [](const Arc& arc) {
        return arc.length <= 0 || arc.from == kOrigin || arc.to == kOrigin;
      });
}

// Each event then only extends a chain of those before it.
void SortByTime(const Ranges& ranges, SweepOrder& order) {
  order.events.resize(order.rank.size() - 1);
  std::iota(order.events.begin(), order.events.end(), 1);
  std::stable_sort(order.events.begin(), order.events.end(), [&](int a, int b) {
    return ranges.earliest[a] < ranges.earliest[b];
  });
  for (int rank = 0; rank < std::ssize(order.events); ++rank) {
    order.rank[order.events[rank]] = rank;
    order.with_neighbours.push_back(rank + 1);
  }
}

// Roughly, by counting, which keeps events near their neighbours in the input.
void SortByFallingRange(const Ranges& ranges, SweepOrder& order) {
  constexpr int kClasses = 32;
  const int size = static_cast<int>(order.rank.size());
  Tick widest = 0;
  for (int event = 1; event < size; ++event)
    widest = std::max(widest, ranges.width(event));
  const double scale = (kClasses - 1) / static_cast<double>(widest + 1);
  const auto class_of = [&](int event) {
    return static_cast<int>(scale *
                            static_cast<double>(widest - ranges.width(event)));
  };
  std::array<int, kClasses + 1> first = {};
  for (int event = 1; event < size; ++event) ++first[class_of(event) + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());
  order.events.resize(size - 1);
  for (int event = 1; event < size; ++event) {
    order.rank[event] = first[class_of(event)]++;
    order.events[order.rank[event]] = event;
  }
}

}  // namespace

SweepOrder::SweepOrder(const Problem& problem) : rank(problem.size(), -1) {
  const std::vector<Tick>& latest = problem.ranges.latest;
  events.reserve(problem.size());
  with_neighbours.reserve(problem.size());
  rank[kOrigin] = problem.size();
  if (HasOnlyPrecedences(problem.graph)) {
    SortByTime(problem.ranges, *this);
    return;
  }
  Flood(problem.graph,
        static_cast<int>(std::min_element(latest.begin() + 1, latest.end()) -
                         latest.begin()),
        *this);
  for (int event = 1; event < problem.size() && !tangled; ++event)
    Flood(problem.graph, event, *this);
  if (tangled) SortByFallingRange(problem.ranges, *this);
}

}  // namespace leeway
