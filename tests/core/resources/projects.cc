#include "tests/core/resources/projects.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace leeway {

v1::ResourcePlan RandomPlan(int activities, int resources, Random& random) {
  constexpr int kReach = 20;
  v1::ResourcePlan plan;
  for (int r = 0; r < resources; ++r) {
    v1::Resource& resource = *plan.add_resources();
    resource.set_name("r" + std::to_string(r));
    resource.set_capacity(random.Between(1, 30));
  }
  for (int i = 0; i < activities; ++i) {
    v1::Activity& activity = *plan.add_activities();
    activity.set_name(std::to_string(i));
    activity.set_duration(random.Between(0, 10));
    for (const v1::Resource& resource : plan.resources()) {
      if (random.Below(2) == 0) continue;
      v1::Demand& demand = *activity.add_demands();
      demand.set_resource(resource.name());
      demand.set_amount(random.Between(0, (resource.capacity() + 2) / 3));
    }
    for (int k = i == 0 ? 0 : random.Below(3); k > 0; --k) {
      v1::Precedence& precedence = *plan.add_precedences();
      precedence.set_before(
          std::to_string(random.Between(std::max(0, i - kReach), i - 1)));
      precedence.set_after(activity.name());
    }
  }
  return plan;
}

v1::RelaxScheduleRequest ScheduleSerially(const v1::ResourcePlan& plan) {
  std::map<std::string, std::vector<std::string>> successors;
  for (const v1::Precedence& precedence : plan.precedences()) {
    successors[precedence.before()].push_back(precedence.after());
  }
  std::map<std::string, int> capacities;
  for (const v1::Resource& resource : plan.resources()) {
    capacities[resource.name()] = resource.capacity();
  }
  v1::RelaxScheduleRequest request;
  *request.mutable_plan() = plan;
  std::map<std::string, size_t> releases;
  std::map<std::string, std::vector<int>> loads;
  for (const v1::Activity& activity : plan.activities()) {
    const auto duration = static_cast<size_t>(activity.duration());
    size_t start = releases[activity.name()];
    for (size_t time = start; time < start + duration; ++time) {
      for (const v1::Demand& demand : activity.demands()) {
        std::vector<int>& load = loads[demand.resource()];
        load.resize(std::max(load.size(), time + 1));
        if (load[time] + demand.amount() > capacities[demand.resource()]) {
          start = time + 1;
        }
      }
    }
    for (const v1::Demand& demand : activity.demands()) {
      for (size_t time = start; time < start + duration; ++time) {
        loads[demand.resource()][time] += demand.amount();
      }
    }
    for (const std::string& successor : successors[activity.name()]) {
      releases[successor] = std::max(releases[successor], start + duration);
    }
    v1::EventTime& entry = *request.add_starts();
    entry.set_event(activity.name());
    entry.set_time(static_cast<double>(start));
  }
  return request;
}

}  // namespace leeway
