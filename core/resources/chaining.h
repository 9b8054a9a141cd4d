// Chaining turns one schedule that respects the capacities into precedences
// under which every schedule does.
//
// Each unit of a resource is handed from task to task in the order of the given
// schedule, and each handover is made a precedence. Tasks that can overlap then
// never share a unit. The freedom lies in whom a task takes its units from:
// first from tasks that precede it anyway, then from the unused stock, and only
// then over a new link, from the task that covers most of what is lacking.
//
// Units are counted, not listed, so capacities cost nothing. The work per task
// is bounded, which makes the whole near-linear.
//
// The idea is that of Policella, Cesta, Oddi and Smith's partial order
// schedules.

#ifndef LEEWAY_CORE_RESOURCES_CHAINING_H_
#define LEEWAY_CORE_RESOURCES_CHAINING_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/resources/project.h"

namespace leeway::resources {

// `before` ends before `after` starts, so that it can hand over `resource`.
struct Link {
  int before;
  int after;
  int resource;
};

// The project must have no overload. Its schedule meets the links. Fails only
// if the monitor stops it.
absl::StatusOr<std::vector<Link>> Chain(const Project& project,
                                        Monitor& monitor);

}  // namespace leeway::resources

#endif  // LEEWAY_CORE_RESOURCES_CHAINING_H_
