#include "core/network/shortest_paths.h"

namespace leeway {

ShortestPaths::ShortestPaths(const Graph& graph,
                             const std::vector<Tick>& schedule)
    : graph_(graph),
      schedule_(schedule),
      label_(graph.size(), kUnbounded),
      arc_(graph.size()) {
  reached_.reserve(graph.size());
  level_.reserve(graph.size());
  heap_.Reserve(2 * reached_.capacity());
}

bool ShortestPaths::Search(int direction, int source, Meter& meter,
                           std::span<const char> barrier, int target) {
  for (const int event : reached_) label_[event] = kUnbounded;
  for (const int event : level_) label_[event] = kUnbounded;
  heap_.ForEachPushed([&](int event) { label_[event] = kUnbounded; });
  heap_.Clear();
  reached_.clear();
  source_ = source;
  sign_ = direction == kForward ? 1 : -1;
  label_[source] = 0;
  // Events at the present distance skip the heap; a schedule has many.
  level_ = {source};
  while (std::ssize(reached_) < graph_.size()) {
    heap_.PopLeast(label_, level_);
    if (level_.empty()) break;
    const int event = level_.back();
    level_.pop_back();
    reached_.push_back(event);
    if (event == target) break;
    if (event != source && !barrier.empty() && barrier[event]) continue;
    const std::span<const Link> links = graph_.links(direction, event);
    if (meter.Spend(4 + std::ssize(links))) return false;
    const Tick here = label_[event];
    for (const Link& link : links) {
      const Tick label = here + link.length +
                         sign_ * (schedule_[event] - schedule_[link.event]);
      if (label >= label_[link.event]) continue;
      label_[link.event] = label;
      arc_[link.event] = link.arc;
      if (label == here) {
        level_.push_back(link.event);
      } else {
        heap_.Push(label, link.event);
      }
    }
  }
  return true;
}

}  // namespace leeway
