#include "core/bounds/successors.h"

#include <algorithm>
#include <tuple>

#include "core/base/min_heap.h"

namespace leeway {
namespace {

constexpr int kListed = 32;

// Each event's arcs by rising slack, so that a search can take them one at a
// time and a hub costs no more than any event.
struct SortedArcs {
  struct Step {
    Tick slack;
    int to;
  };

  SortedArcs(const Problem& problem, const std::vector<Tick>& price,
             Meter& meter)
      : first(problem.size() + 1) {
    const Ranges& ranges = problem.ranges;
    for (int from = 1; from < problem.size(); ++from) {
      const auto links = problem.graph.links(kForward, from);
      for (const auto& [length, to, arc] : links) {
        const Tick cost = length + ranges.earliest[from] - ranges.earliest[to];
        if (cost < ranges.width(to))
          steps.push_back({cost + price[from] - price[to], to});
      }
      if (meter.Spend(16 * std::ssize(links))) return;
      std::sort(steps.begin() + first[from], steps.end(),
                [](const Step& a, const Step& b) {
                  return std::tie(a.slack, a.to) < std::tie(b.slack, b.to);
                });
      first[from + 1] = static_cast<int>(steps.size());
    }
  }

  std::vector<int> first;
  std::vector<Step> steps;
};

}  // namespace

Successors::Successors(const Problem& problem, const std::vector<Tick>& price,
                       Meter& meter)
    : ranges_(problem.ranges), first_(problem.size() + 1) {
  const SortedArcs arcs(problem, price, meter);
  const size_t most = std::min(kListed, problem.size()) * first_.size();
  events_.reserve(most);
  costs_.reserve(most);
  // An event that the search has reached, and the arc that it offers next.
  struct Reached {
    Tick slack;
    int next;
    int end;
  };
  std::vector<Reached> reached;
  std::vector<int> seen_from(problem.size());
  MinHeap heap;
  const auto offer = [&](int index) {
    const Reached& at = reached[index];
    if (at.next < at.end)
      heap.Push(at.slack + arcs.steps[at.next].slack, index);
  };
  for (int from = 1; from < problem.size(); ++from) {
    const auto reach = [&](int event, Tick slack) {
      seen_from[event] = from;
      reached.push_back({slack, arcs.first[event], arcs.first[event + 1]});
      offer(static_cast<int>(reached.size()) - 1);
    };
    reached.clear();
    heap.Clear();
    if (!meter.monitor().stopped()) reach(from, 0);
    for (int pops = 0; !heap.empty() && std::ssize(reached) <= kListed &&
                       pops < 8 * kListed && !meter.Spend(8);
         ++pops) {
      const auto [slack, index] = heap.Pop();
      const int to = arcs.steps[reached[index].next++].to;
      offer(index);
      const Tick cost = slack + price[to] - price[from];
      if (seen_from[to] == from || cost >= ranges_.width(to)) continue;
      events_.push_back(to);
      costs_.push_back(cost);
      reach(to, slack);
    }
    first_[from + 1] = static_cast<int>(events_.size());
  }
}

}  // namespace leeway
