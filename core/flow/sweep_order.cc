#include "core/flow/sweep_order.h"

#include <algorithm>

namespace leeway {

SweepOrder::SweepOrder(const Problem& problem) : rank(problem.size(), -1) {
  // An event that all others are tied to would make the front as wide as the
  // network.
  constexpr size_t kHubDegree = 100;
  const Ranges& ranges = problem.ranges;
  events.reserve(problem.size());
  with_neighbours.reserve(problem.size());
  rank[kOrigin] = problem.size();
  const auto visit = [&](int event) {
    if (rank[event] >= 0) return;
    rank[event] = static_cast<int>(events.size());
    events.push_back(event);
  };
  const auto flood = [&](int root) {
    visit(root);
    for (size_t next = with_neighbours.size(); next < events.size(); ++next) {
      const std::span<const Link> out =
          problem.graph.links(kForward, events[next]);
      const std::span<const Link> in =
          problem.graph.links(kBackward, events[next]);
      if (std::max(out.size(), in.size()) <= kHubDegree) {
        for (const Link& link : out) visit(link.event);
        for (const Link& link : in) visit(link.event);
      }
      with_neighbours.push_back(static_cast<int>(events.size()));
      wide |= 8 * (events.size() - with_neighbours.size()) > rank.size();
    }
  };
  if (problem.size() == 1) return;
  flood(static_cast<int>(
      std::min_element(ranges.latest.begin() + 1, ranges.latest.end()) -
      ranges.latest.begin()));
  for (int event = 1; event < problem.size(); ++event) flood(event);
}

}  // namespace leeway
