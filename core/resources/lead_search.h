#ifndef LEEWAY_CORE_RESOURCES_LEAD_SEARCH_H_
#define LEEWAY_CORE_RESOURCES_LEAD_SEARCH_H_

#include <cstdint>
#include <queue>
#include <utility>
#include <vector>

#include "core/resources/project.h"

namespace leeway::resources {

// Finds by how much other tasks must start before one task: their *leads*, the
// longest paths of lags to it. Dijkstra's method applies, as no lag exceeds the
// gap in the schedule. A search may be cut short, so each lead is a true lower
// bound but not always the best one.
class LeadSearch {
 public:
  static constexpr Tick kNoLead = -kUnbounded;

  // `project` must outlive this.
  explicit LeadSearch(const Project& project);

  // Starts afresh. Tasks that start before `cutoff` are of no interest.
  void Begin(int target, Tick cutoff);

  // Adds, for good, a lag from `task` to the target.
  void AddLag(int task, Tick length);

  // Follows lags backwards, about `budget` of them at most. Returns the tasks
  // whose lead has grown since the last call, some perhaps twice.
  std::vector<int> Advance(int64_t budget);

  Tick lead(int task) const { return leads_[task]; }

 private:
  void Reach(int task, Tick lead);

  const Project& project_;
  std::vector<std::vector<Lag>> lags_into_;
  int target_ = 0;
  Tick cutoff_ = 0;
  std::vector<Tick> leads_;
  std::vector<int> reached_;
  std::vector<int> grown_;
  // By start + lead, the highest first.
  std::priority_queue<std::pair<Tick, int>> queue_;
};

}  // namespace leeway::resources

#endif  // LEEWAY_CORE_RESOURCES_LEAD_SEARCH_H_
