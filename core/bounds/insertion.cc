#include "core/bounds/insertion.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace leeway {

Total InsertionCost(const Problem& problem, const CostMatrix& matrix,
                    std::vector<Transfer> flow, std::span<const int> open,
                    Total enough) {
  const std::vector<int64_t>& weights = problem.weights;
  Total cost = 0;
  for (const int event : open) {
    for (int64_t need = weights[event]; need > 0 && cost < enough;) {
      // A detour replaces a transfer, or leaves from and returns to its source.
      Tick least = matrix.RoundTrip(kOrigin, event);
      int replaced = -1;
      int hub = kOrigin;
      for (int i = 0; i < std::ssize(flow); ++i) {
        const auto [from, to, amount] = flow[i];
        if (from == event || to == event) continue;
        const Tick there = matrix(from, event);
        const Tick detour = there + matrix(event, to) - matrix(from, to);
        if (amount > 0 && detour <= least) {
          least = detour;
          replaced = i;
        } else if (there + matrix(event, from) < least &&
                   weights[from] >= weights[event]) {
          least = there + matrix(event, from);
          replaced = -1;
          hub = from;
        }
      }
      const Transfer old =
          replaced < 0 ? Transfer{hub, hub, need} : flow[replaced];
      const int64_t amount = std::min(need, old.amount);
      flow.push_back({event, old.to, amount});
      if (replaced >= 0 && amount == old.amount) {
        flow[replaced].to = event;
      } else {
        if (replaced >= 0) flow[replaced].amount -= amount;
        flow.push_back({old.from, event, amount});
      }
      cost += Total{least} * amount;
      need -= amount;
    }
  }
  return cost;
}

std::vector<int> FarthestFirst(const Problem& problem,
                               const CostMatrix& matrix) {
  std::vector<int> order(problem.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Tick> nearest(problem.size(), kUnbounded);
  for (auto next = order.begin() + 1; next != order.end(); ++next) {
    for (auto it = next; it != order.end(); ++it) {
      nearest[*it] = std::min(nearest[*it], matrix.RoundTrip(next[-1], *it));
    }
    std::iter_swap(next, std::max_element(next, order.end(), [&](int a, int b) {
                     return std::tie(problem.weights[a], nearest[a]) <
                            std::tie(problem.weights[b], nearest[b]);
                   }));
  }
  order.erase(order.begin());
  return order;
}

}  // namespace leeway
