#include "core/resources/project.h"

#include <algorithm>
#include <tuple>

namespace leeway::resources {
namespace {

Overload Describe(const Project& project, int resource, int culprit) {
  Overload overload{.resource = resource, .task = culprit};
  const Tick time = project.tasks[culprit].start;
  for (int i = 0; i < std::ssize(project.tasks); ++i) {
    const Task& task = project.tasks[i];
    if (time < task.start || time >= task.end) continue;
    for (const Usage& usage : task.usages) {
      if (usage.resource != resource) continue;
      overload.users.push_back(i);
      overload.load += usage.amount;
    }
  }
  return overload;
}

}  // namespace

std::vector<Step> Timeline(const Project& project) {
  std::vector<Step> steps;
  for (int i = 0; i < std::ssize(project.tasks); ++i) {
    const Task& task = project.tasks[i];
    if (!task.HoldsResources()) continue;
    steps.push_back({task.start, true, i});
    steps.push_back({task.end, false, i});
  }
  std::ranges::sort(steps, {}, [](const Step& step) {
    return std::tuple(step.time, step.takes, step.task);
  });
  return steps;
}

std::optional<Overload> FindOverload(const Project& project) {
  std::vector<int64_t> loads(project.capacities.size());
  for (const Step& step : Timeline(project)) {
    for (const auto& [resource, amount] : project.tasks[step.task].usages) {
      loads[resource] += step.takes ? amount : -amount;
      if (loads[resource] > project.capacities[resource]) {
        return Describe(project, resource, step.task);
      }
    }
  }
  return std::nullopt;
}

}  // namespace leeway::resources
