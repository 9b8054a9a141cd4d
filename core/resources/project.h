// A project with renewable resources, and one schedule of it.

#ifndef LEEWAY_CORE_RESOURCES_PROJECT_H_
#define LEEWAY_CORE_RESOURCES_PROJECT_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/ticks.h"

namespace leeway::resources {

struct Usage {
  int resource;
  // Above 0.
  int32_t amount;
};

// An event of the schedule. It holds its resources from `start` until just
// before `end`, so one of no length holds nothing.
struct Task {
  Tick start = 0;
  Tick end = 0;
  // end - start, unless the times were rounded inward; then a little more.
  Tick duration = 0;
  // At most one per resource.
  std::vector<Usage> usages;

  bool HoldsResources() const { return start < end && !usages.empty(); }
};

// start(to) - start(from) >= length, which may be negative.
struct Lag {
  int from;
  int to;
  Tick length;
};

struct Project {
  std::vector<Task> tasks;
  // The schedule meets them.
  std::vector<Lag> lags;
  std::vector<int32_t> capacities;
};

// A task takes its resources, or gives them back.
struct Step {
  Tick time;
  bool takes;
  int task;
};

// The steps in order of time; at one time, resources are given back first.
std::vector<Step> Timeline(const Project& project);

struct Overload {
  int resource;
  // The task at whose start the resource is overloaded.
  int task;
  // All that use the resource then, and how much they need in total.
  std::vector<int> users;
  int64_t load = 0;
};

// The schedule's first overload, if it has one. O(n log n).
std::optional<Overload> FindOverload(const Project& project);

}  // namespace leeway::resources

#endif  // LEEWAY_CORE_RESOURCES_PROJECT_H_
