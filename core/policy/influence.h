// What the windows of the kept events imply, through the dropped ones, for any
// other event. It needs neither the projection nor a matrix.
//
// Starts and ends are symmetric once starts are negated: an event's reach is
// -start forward and end backward, and its cap is -earliest or latest. Windows
// are independent if, for kept events i != j,
//   reach(kForward, i) + reach(kBackward, j) <= distance(i, j).
// An event does not limit itself, so each dropped event holds the two lowest
// limits that different events set. They are found on demand, by Dijkstra's
// method on the dropped events that matter.

#ifndef LEEWAY_CORE_POLICY_INFLUENCE_H_
#define LEEWAY_CORE_POLICY_INFLUENCE_H_

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <functional>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "core/flow/problem.h"

namespace leeway {

// The most that an event can reach, and the kept event or origin that says so.
struct ReachLimit {
  Tick reach;
  int source;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the implied 0.
  auto operator<=>(const ReachLimit&) const = default;
};

// A problem with its windows, as Influence reads it.
struct WindowedProblem {
  int size() const { return problem.size(); }
  std::span<const Link> links(int side, int event) const {
    return problem.graph.links(side, event);
  }
  bool kept(int event) const { return windows.kept[event] != 0; }
  Tick cap(int side, int event) const {
    return side == kForward ? -problem.ranges.earliest[event]
                            : problem.ranges.latest[event];
  }
  Tick reach(int side, int event) const {
    return side == kForward ? -windows.start[event] : windows.end[event];
  }

  const Problem& problem;
  const Windows& windows;
};

// `Network` has the members of WindowedProblem.
template <typename Network>
class Influence {
 public:
  // `network` must outlive this object.
  explicit Influence(const Network& network) : network_(network) { Forget(); }

  // Call this after the network or a window has changed.
  void Forget() {
    ++epoch_;
    for (std::vector<Entry>& side : entries_) side.resize(network_.size());
  }

  // The lowest limit on a kept event.
  ReachLimit OnKept(int side, int event) {
    ReachLimit lowest = {network_.cap(side, event), kOrigin};
    for (const Link& link : network_.links(side, event)) {
      if (link.event == kOrigin) continue;
      ReachLimit limit = Own(side, link.event);
      if (!network_.kept(link.event)) {
        const std::array<ReachLimit, 2>& two = OnDropped(side, link.event);
        limit = two[two[0].source == event ? 1 : 0];
      }
      limit.reach += link.length;
      lowest = std::min(lowest, limit);
    }
    return lowest;
  }

  // The two lowest limits on a dropped event. Only the origin can set both.
  const std::array<ReachLimit, 2>& OnDropped(int side, int event) {
    if (entries_[side][event].epoch != epoch_) Compute(side, event);
    return entries_[side][event].limits;
  }

 private:
  struct Entry {
    int64_t epoch = 0;
    std::array<ReachLimit, 2> limits;
  };
  // Reach less cap, which never falls along a link; source; event.
  using Item = std::tuple<Tick, int, int>;

  ReachLimit Own(int side, int kept_event) const {
    return {-network_.reach(1 - side, kept_event), kept_event};
  }

  void Offer(int side, int event, ReachLimit limit, Tick length) {
    limit.reach += length;
    auto& [best, second] = entries_[side][event].limits;
    if (limit >= second) return;
    if (limit < best) {
      if (best.source != limit.source) second = best;
      best = limit;
    } else if (best.source != limit.source) {
      second = limit;
    } else {
      return;
    }
    queue_.emplace(limit.reach - network_.cap(side, event), limit.source,
                   event);
  }

  void Compute(int side, int first) {
    std::vector<Entry>& entries = entries_[side];
    const auto enter = [&](int event) {
      const ReachLimit cap = {network_.cap(side, event), kOrigin};
      entries[event] = {epoch_, {cap, cap}};
      region_.push_back(event);
    };
    region_.clear();
    while (!queue_.empty()) queue_.pop();
    enter(first);
    for (size_t i = 0; i < region_.size(); ++i) {
      const int event = region_[i];
      for (const Link& link : network_.links(side, event)) {
        if (link.event == kOrigin) continue;
        if (network_.kept(link.event)) {
          Offer(side, event, Own(side, link.event), link.length);
        } else if (entries[link.event].epoch != epoch_) {
          enter(link.event);
        } else {
          for (const ReachLimit limit : entries[link.event].limits)
            Offer(side, event, limit, link.length);
        }
      }
    }
    while (!queue_.empty()) {
      const auto [key, source, event] = queue_.top();
      queue_.pop();
      const ReachLimit limit = {key + network_.cap(side, event), source};
      const auto& [best, second] = entries[event].limits;
      if (limit != best && limit != second) continue;
      for (const Link& link : network_.links(1 - side, event)) {
        if (entries[link.event].epoch == epoch_)
          Offer(side, link.event, limit, link.length);
      }
    }
  }

  const Network& network_;
  int64_t epoch_ = 0;
  std::array<std::vector<Entry>, 2> entries_;
  std::vector<int> region_;
  std::priority_queue<Item, std::vector<Item>, std::greater<>> queue_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_POLICY_INFLUENCE_H_
