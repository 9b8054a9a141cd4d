#include "core/methods/neighbours.h"

#include <algorithm>

namespace leeway {
namespace {

constexpr size_t kNearest = 12;

}  // namespace

void Neighbours::Append(std::vector<std::pair<Tick, int>>& candidates) {
  const size_t count = std::min(kNearest, candidates.size());
  std::partial_sort(candidates.begin(),
                    candidates.begin() + static_cast<int>(count),
                    candidates.end());
  for (size_t i = 0; i < count; ++i) events_.push_back(candidates[i].second);
  first_.push_back(static_cast<int>(events_.size()));
  candidates.clear();
}

Neighbours::Neighbours(const CostMatrix& matrix, Meter& meter) {
  std::vector<std::pair<Tick, int>> candidates;
  for (int event = 1; event < matrix.size(); ++event) {
    const int end = meter.Spend(matrix.size()) ? 0 : matrix.size();
    for (int other = 1; other < end; ++other) {
      if (other != event)
        candidates.emplace_back(matrix.RoundTrip(event, other), other);
    }
    Append(candidates);
  }
}

Neighbours::Neighbours(const Problem& problem, Meter& meter) {
  const Ranges& ranges = problem.ranges;
  std::vector<std::pair<Tick, int>> candidates;
  // What an arc saves against the path through the origin, in each direction.
  std::vector<std::array<Tick, 2>> saving(problem.size());
  Neighbours direct;
  std::vector<Tick> trips;
  for (int event = 1; event < problem.size(); ++event) {
    for (const int direction : {kForward, kBackward}) {
      for (const Link& link : problem.graph.links(direction, event)) {
        const auto [from, to] = direction == kForward
                                    ? std::pair(event, link.event)
                                    : std::pair(link.event, event);
        const Tick saved =
            ranges.latest[to] - ranges.earliest[from] - link.length;
        std::array<Tick, 2>& entry = saving[link.event];
        if (link.event == kOrigin || saved <= entry[direction]) continue;
        if (entry[kForward] + entry[kBackward] == 0)
          candidates.emplace_back(0, link.event);
        entry[direction] = saved;
      }
    }
    for (auto& [trip, other] : candidates) {
      trip = ranges.width(event) + ranges.width(other) -
             saving[other][kForward] - saving[other][kBackward];
      saving[other] = {};
    }
    std::sort(candidates.begin(), candidates.end());
    for (size_t i = 0; i < std::min(kNearest, candidates.size()); ++i)
      trips.push_back(candidates[i].first);
    direct.Append(candidates);
  }

  std::vector<int> seen(problem.size());
  for (int event = 1; event < problem.size(); ++event) {
    const int end =
        meter.Spend(kNearest * kNearest) ? 0 : direct.first_[event + 1];
    for (int i = direct.first_[event]; i < end; ++i) {
      const int via = direct.events_[i];
      candidates.emplace_back(trips[i], via);
      for (int k = direct.first_[via]; k < direct.first_[via + 1]; ++k) {
        candidates.emplace_back(trips[i] + trips[k], direct.events_[k]);
      }
    }
    std::sort(candidates.begin(), candidates.end());
    seen[event] = event;
    size_t count = 0;
    for (const auto& candidate : candidates) {
      if (std::exchange(seen[candidate.second], event) != event)
        candidates[count++] = candidate;
    }
    candidates.resize(count);
    Append(candidates);
  }
}

}  // namespace leeway
