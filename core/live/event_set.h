#ifndef LEEWAY_CORE_LIVE_EVENT_SET_H_
#define LEEWAY_CORE_LIVE_EVENT_SET_H_

#include <algorithm>
#include <vector>

namespace leeway {

// A set that is reused, so that clearing it costs only what it holds.
class EventSet {
 public:
  bool contains(int event) const {
    return event < std::ssize(marks_) && marks_[event];
  }

  // Returns whether the event is new.
  bool Insert(int event) {
    if (contains(event)) return false;
    if (event >= std::ssize(marks_)) marks_.resize(event + 1);
    events_.push_back(event);
    marks_[event] = 1;
    return true;
  }

  void Clear() {
    for (const int event : events_) marks_[event] = 0;
    events_.clear();
  }

  // In order of insertion.
  const std::vector<int>& events() const { return events_; }

  // Empties the set into a sorted list.
  std::vector<int> Take() {
    std::vector<int> sorted = events_;
    std::sort(sorted.begin(), sorted.end());
    Clear();
    return sorted;
  }

 private:
  std::vector<char> marks_;
  std::vector<int> events_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_LIVE_EVENT_SET_H_
