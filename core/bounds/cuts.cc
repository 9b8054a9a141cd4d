#include "core/bounds/cuts.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace leeway {
namespace {

// Augmenting paths by breadth-first search. They are short, as sinks abound.
class MaxFlow {
 public:
  MaxFlow(int size, const std::vector<Transfer>& flow)
      : edges_of_(size), via_(size, kUnseen) {
    for (const auto [from, to, amount] : flow) {
      edges_of_[from].push_back(static_cast<int>(edges_.size()));
      edges_.push_back({to, amount});
      edges_of_[to].push_back(static_cast<int>(edges_.size()));
      edges_.push_back({from, 0});
    }
  }

  // Sends up to `wanted`. If less gets through, reached() is a minimum cut.
  int64_t Send(int source, const std::vector<char>& sinks, int64_t wanted,
               Meter& meter) {
    std::vector<std::pair<int, int64_t>> pushed;
    int64_t sent = 0;
    while (sent < wanted) {
      const int sink = Search(source, sinks);
      if (meter.Spend(4 * std::ssize(reached_)) || sink < 0) break;
      int64_t amount = wanted - sent;
      for (int at = sink; at != source; at = edges_[via_[at] ^ 1].to)
        amount = std::min(amount, edges_[via_[at]].room);
      for (int at = sink; at != source; at = edges_[via_[at] ^ 1].to) {
        Push(via_[at], amount);
        pushed.emplace_back(via_[at], amount);
      }
      sent += amount;
    }
    for (const auto& [edge, amount] : pushed) Push(edge, -amount);
    return sent;
  }

  const std::vector<int>& reached() const { return reached_; }

 private:
  static constexpr int kUnseen = -1;

  struct Edge {
    int to;
    int64_t room;
  };

  void Push(int edge, int64_t amount) {
    edges_[edge].room -= amount;
    edges_[edge ^ 1].room += amount;
  }

  int Search(int source, const std::vector<char>& sinks) {
    for (const int event : reached_) via_[event] = kUnseen;
    reached_ = {source};
    via_[source] = 0;
    for (size_t i = 0; i < reached_.size(); ++i) {
      for (const int edge : edges_of_[reached_[i]]) {
        const auto [to, room] = edges_[edge];
        if (room == 0 || via_[to] != kUnseen) continue;
        via_[to] = edge;
        reached_.push_back(to);
        if (sinks[to]) return to;
      }
    }
    return -1;
  }

  std::vector<Edge> edges_;
  std::vector<std::vector<int>> edges_of_;
  std::vector<int> via_;
  std::vector<int> reached_;
};

}  // namespace

std::vector<Cut> FindTightCuts(const Problem& problem,
                               const std::vector<Fate>& fates,
                               const std::vector<Transfer>& flow, int64_t unit,
                               Meter& meter) {
  // A set's heaviest event decides what it must let out, so an event that has
  // had its turn serves the lighter ones as a sink.
  std::vector<int> order(problem.size() - 1);
  std::iota(order.begin(), order.end(), 1);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return problem.weights[a] > problem.weights[b];
  });
  std::vector<char> anchors(problem.size());
  for (int event = 0; event < problem.size(); ++event) {
    anchors[event] = fates[event] == Fate::kKept ? 1 : 0;
  }
  std::vector<char> sinks = anchors;
  MaxFlow network(problem.size(), flow);
  std::vector<Cut> cuts;
  for (const int event : order) {
    if (fates[event] == Fate::kDropped) continue;
    const int64_t weight = problem.weights[event];
    const int64_t sent = network.Send(event, anchors[event] ? anchors : sinks,
                                      weight * unit, meter);
    if (meter.monitor().stopped()) break;
    if (sent < weight * unit) cuts.push_back({network.reached(), weight, sent});
    sinks[event] = 1;
  }
  return cuts;
}

}  // namespace leeway
