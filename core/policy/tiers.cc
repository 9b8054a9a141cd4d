#include "core/policy/tiers.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace leeway {
namespace {

template <typename Visit>
void ForNeighbours(const Graph& graph, int event, const Visit& visit) {
  for (const int direction : {kForward, kBackward}) {
    for (const Link& link : graph.links(direction, event)) visit(link.event);
  }
}

// Cuts each connected part at its middle breadth-first level, round by round.
class Dissection {
 public:
  explicit Dissection(const Graph& graph)
      : graph_(graph),
        placed_(graph.size()),
        search_of_(graph.size()),
        level_(graph.size()) {}

  // Every event, each cut before the parts that it leaves.
  std::vector<int> Order() && {
    // Only dense parts last this long, and no order helps them.
    constexpr int kMaxRounds = 48;
    std::vector<int> left(graph_.size());
    std::iota(left.begin(), left.end(), 0);
    for (int round = 0; round < kMaxRounds && !left.empty(); ++round) {
      const int searches_before = searches_;
      for (const int event : left) {
        if (search_of_[event] <= searches_before) Cut(event);
      }
      std::erase_if(left, [&](int event) { return placed_[event]; });
    }
    order_.insert(order_.end(), left.begin(), left.end());
    return std::move(order_);
  }

 private:
  void Search(int first) {
    part_ = {first};
    search_of_[first] = ++searches_;
    level_[first] = 0;
    for (size_t i = 0; i < part_.size(); ++i) {
      ForNeighbours(graph_, part_[i], [&](int next) {
        if (placed_[next] || search_of_[next] == searches_) return;
        search_of_[next] = searches_;
        level_[next] = level_[part_[i]] + 1;
        part_.push_back(next);
      });
    }
  }

  void Cut(int member) {
    Search(member);
    Search(part_.back());
    const int last = level_[part_.back()];
    const int middle = std::min(level_[part_[part_.size() / 2]], last - 1);
    for (const int event : part_) {
      bool cuts = last == 0;
      if (level_[event] == middle) {
        ForNeighbours(graph_, event, [&](int next) {
          cuts |= !placed_[next] && level_[next] > middle;
        });
      }
      if (!cuts) continue;
      placed_[event] = 1;
      order_.push_back(event);
    }
  }

  const Graph& graph_;
  std::vector<char> placed_;
  std::vector<int> search_of_;
  std::vector<int> level_;
  std::vector<int> part_;
  std::vector<int> order_;
  int searches_ = 0;
};

}  // namespace

std::vector<int> Tiers(const Graph& graph) {
  const std::vector<int> order = Dissection(graph).Order();
  // Liu's method: each event adopts the trees of its later neighbours.
  std::vector<int> parent(graph.size(), -1);
  std::vector<int> ancestor(graph.size(), -1);
  for (auto next = order.rbegin(); next != order.rend(); ++next) {
    const int event = *next;
    ancestor[event] = event;
    ForNeighbours(graph, event, [&](int below) {
      if (ancestor[below] < 0) return;
      while (below != event) {
        if (parent[below] < 0) parent[below] = event;
        below = std::exchange(ancestor[below], event);
      }
    });
  }
  std::vector<int> tiers(graph.size());
  for (const int event : order)
    tiers[event] = parent[event] < 0 ? 1 : tiers[parent[event]] + 1;
  return tiers;
}

}  // namespace leeway
