#ifndef LEEWAY_CORE_NETWORK_RANGES_H_
#define LEEWAY_CORE_NETWORK_RANGES_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/network/graph.h"

namespace leeway {

// The first and last time that each event has in any schedule; -kUnbounded or
// kUnbounded where there is none. If all are bounded, each list is a schedule.
struct Ranges {
  std::vector<Tick> earliest;
  std::vector<Tick> latest;

  Tick width(int event) const { return latest[event] - earliest[event]; }
};

// `schedule` is any schedule. Fails only if the monitor stops it.
absl::StatusOr<Ranges> ComputeRanges(const Graph& graph,
                                     const std::vector<Tick>& schedule,
                                     Monitor& monitor);

// A schedule with every event at its earliest time, where it has one.
std::vector<Tick> EarliestSchedule(const Graph& graph,
                                   const std::vector<Tick>& schedule,
                                   const Ranges& ranges);

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_RANGES_H_
