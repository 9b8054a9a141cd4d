#include "core/fairness/level.h"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>
#include <vector>

#include "core/base/random.h"
#include "core/network/shortest_paths.h"

namespace leeway {
namespace {

using Fixed = Total;
constexpr int kFractionBits = 32;
constexpr Fixed kOne = Fixed{1} << kFractionBits;
constexpr Fixed kNever = kHugeTotal;

// Finds the lowest of a fixed number of keys that change.
class Tournament {
 public:
  explicit Tournament(size_t count)
      : keys_(std::bit_ceil(count + 1), kNever), winners_(2 * keys_.size()) {
    for (size_t i = winners_.size() - 1; i > 0; --i) {
      winners_[i] = i >= keys_.size() ? static_cast<int>(i - keys_.size())
                                      : winners_[2 * i];
    }
  }

  int winner() const { return winners_[1]; }
  Fixed lowest() const { return keys_[winner()]; }

  void Set(int item, Fixed key) {
    keys_[item] = key;
    for (size_t i = (keys_.size() + item) / 2; i > 0; i /= 2) {
      const int left = winners_[2 * i];
      const int right = winners_[2 * i + 1];
      const int better = keys_[right] < keys_[left] ? right : left;
      if (better == winners_[i] && better != item) break;
      winners_[i] = better;
    }
  }

 private:
  std::vector<Fixed> keys_;
  std::vector<int> winners_;
};

// The arcs between starts while every window has its minimum width.
Graph StartGraph(const Problem& problem, const Windows& feasible,
                 std::vector<Arc> arcs) {
  for (int event = 1; event < problem.size(); ++event) {
    if (!feasible.kept[event]) continue;
    arcs.push_back({kOrigin, event, problem.ranges.latest[event]});
    arcs.push_back({event, kOrigin, -problem.ranges.earliest[event]});
  }
  for (Arc& arc : arcs) arc.length -= problem.min_widths[arc.to];
  // Ties are broken by position, and in the input's order a chain is quadratic.
  Random(1).Shuffle(arcs);
  return {problem.size(), std::move(arcs)};
}

class Leveller {
 public:
  Leveller(const Problem& problem, const Windows& feasible,
           const std::vector<Arc>& arcs, Monitor& monitor)
      : problem_(problem),
        feasible_(feasible),
        graph_(StartGraph(problem, feasible, arcs)),
        meter_(monitor),
        nodes_(problem.size()),
        closing_rates_(graph_.arcs().size()),
        closings_(graph_.arcs().size()) {}

  std::optional<FairWindows> Run(std::span<const Tick> max_widths) {
    if (!PlantTree()) return std::nullopt;
    // The levels at which a window starts to grow, and at which it must stop.
    std::vector<std::tuple<Tick, bool, int>> turns;
    for (int event = 1; event < problem_.size(); ++event) {
      const Tick least = problem_.min_widths[event];
      const Tick most = max_widths.empty() ? kUnbounded : max_widths[event];
      if (!feasible_.kept[event] || most <= least) continue;
      turns.emplace_back(least, true, event);
      if (most != kUnbounded) turns.emplace_back(most, false, event);
    }
    std::sort(turns.begin(), turns.end());
    auto turn = turns.begin();
    while (turn != turns.end() || closings_.lowest() != kNever) {
      if (meter_.Spend(16)) return std::nullopt;
      if (turn != turns.end() &&
          std::get<0>(*turn) * kOne <= closings_.lowest()) {
        const auto [width, grows, event] = *turn++;
        level_ = width * kOne;
        if (!SetGrowing(event, grows)) continue;
        CollectSubtree(event);
      } else {
        level_ = closings_.lowest();
        Close(closings_.winner());
      }
      UpdateSubtree();
    }
    return Rounded();
  }

 private:
  // start = base - rate * level, where rate counts the growing windows on the
  // tree's path.
  struct Node {
    Fixed base = 0;
    int rate = 0;
    int arc = -1;
    bool grows = false;
    // Above its minimum width; as of when it last stopped growing.
    Fixed gain = 0;
  };

  Fixed Start(int event) const {
    return nodes_[event].base - nodes_[event].rate * level_;
  }
  Fixed Gain(int event) const {
    return nodes_[event].grows ? level_ - problem_.min_widths[event] * kOne
                               : nodes_[event].gain;
  }
  int Parent(int event) const { return graph_.arcs()[nodes_[event].arc].from; }

  bool PlantTree() {
    ShortestPaths paths(graph_, feasible_.start);
    if (!paths.Search(kForward, kOrigin, meter_)) return false;
    for (const int event : paths.reached()) {
      if (event != kOrigin)
        nodes_[event] = {paths.distance(event) * kOne, 0, paths.arc(event)};
    }
    return true;
  }

  // Returns whether that is a change.
  bool SetGrowing(int event, bool grows) {
    nodes_[event].gain = Gain(event);
    return std::exchange(nodes_[event].grows, grows) != grows;
  }

  // Parents come before their children.
  void CollectSubtree(int root) {
    subtree_ = {root};
    for (size_t i = 0; i < subtree_.size(); ++i) {
      for (const Link& link : graph_.links(kForward, subtree_[i])) {
        if (nodes_[link.event].arc == link.arc) subtree_.push_back(link.event);
      }
    }
  }

  // An arc has no slack left. It joins the tree, or it closes a cycle whose
  // windows then stop. Leaves the events whose rate changes in subtree_.
  void Close(int arc) {
    const auto [from, to, length] = graph_.arcs()[arc];
    if (to != kOrigin) {
      CollectSubtree(to);
      if (std::find(subtree_.begin(), subtree_.end(), from) == subtree_.end()) {
        nodes_[to].arc = arc;
        return;
      }
    }
    int highest = from;
    for (int event = from; event != kOrigin; event = Parent(event)) {
      meter_.Spend(1);
      if (SetGrowing(event, false)) highest = event;
      if (event == to) break;
    }
    CollectSubtree(highest);
  }

  void UpdateSubtree() {
    for (const int event : subtree_) {
      Node& node = nodes_[event];
      const int rate = nodes_[Parent(event)].rate + (node.grows ? 1 : 0);
      node.base += (rate - node.rate) * level_;
      node.rate = rate;
    }
    for (const int event : subtree_) {
      for (const int side : {kForward, kBackward}) {
        const std::span<const Link> links = graph_.links(side, event);
        meter_.Spend(2 * std::ssize(links));
        for (const Link& link : links) {
          const int from = side == kForward ? event : link.event;
          const int to = side == kForward ? link.event : event;
          UpdateClosing(link.arc, from, to, link.length);
        }
      }
    }
  }

  void UpdateClosing(int arc, int from, int to, Tick length) {
    const int rate = std::max(
        0, nodes_[from].rate + (nodes_[to].grows ? 1 : 0) - nodes_[to].rate);
    if (std::exchange(closing_rates_[arc], rate) == rate) return;
    const Fixed slack = Start(from) + length * kOne - Start(to) - Gain(to);
    closings_.Set(arc, rate == 0 ? kNever : level_ + slack / rate);
  }

  FairWindows Rounded() const {
    FairWindows fair = {feasible_};
    const auto round = [&](Fixed time) {
      const Fixed ticks = (time + kOne / 2) >> kFractionBits;
      // Cycles close a few bits early.
      const Fixed error = time - ticks * kOne;
      fair.rounded |= std::max(error, -error) > kOne / 256;
      return static_cast<Tick>(ticks);
    };
    for (int event = 1; event < problem_.size(); ++event) {
      if (!feasible_.kept[event]) continue;
      fair.windows.start[event] = round(Start(event));
      fair.windows.end[event] =
          round(Start(event) + Gain(event)) + problem_.min_widths[event];
    }
    return fair;
  }

  const Problem& problem_;
  const Windows& feasible_;
  const Graph graph_;
  Meter meter_;
  Fixed level_ = 0;
  std::vector<Node> nodes_;
  // How fast each arc's slack shrinks, and the level at which it is gone.
  std::vector<int> closing_rates_;
  Tournament closings_;
  std::vector<int> subtree_;
};

}  // namespace

std::optional<FairWindows> LevelWidths(const Problem& problem,
                                       const Windows& feasible,
                                       std::span<const Tick> max_widths,
                                       KeptArcs& arcs, Monitor& monitor) {
  while (true) {
    std::optional<FairWindows> fair =
        Leveller(problem, feasible, arcs.arcs(), monitor).Run(max_widths);
    if (!fair || !arcs.AddBroken(fair->windows)) return fair;
  }
}

}  // namespace leeway
