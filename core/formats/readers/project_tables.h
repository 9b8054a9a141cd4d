// The tables that PSPLIB and ProGen/max files have in common.

#ifndef LEEWAY_CORE_FORMATS_READERS_PROJECT_TABLES_H_
#define LEEWAY_CORE_FORMATS_READERS_PROJECT_TABLES_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/readers/network_builder.h"

namespace leeway::formats {

// What the header says.
struct ProjectShape {
  // The numbers of the first activity, which is the origin, and the last.
  int32_t first = 0;
  int32_t last = 0;
  // The resource columns, in this order. With one mode per activity, a
  // non-renewable resource does not bear on time, so it is passed over.
  int32_t renewable = 0;
  int32_t nonrenewable = 0;
  int32_t doubly_constrained = 0;
};

struct SuccessorRow {
  int32_t activity;
  std::vector<int32_t> successors;
  // The rest of the line, after the successors.
  std::string_view rest;
};

// Each of these takes its rows from the front of `rest`.

// One row "ACTIVITY MODES COUNT SUCCESSOR..." per activity. Adds the events.
absl::StatusOr<std::vector<SuccessorRow>> ReadSuccessors(
    Source& source, const ProjectShape& shape, std::string_view& rest,
    NetworkBuilder& builder);

// One row "ACTIVITY MODE DURATION DEMAND..." per activity, into the plan.
absl::Status ReadActivities(Source& source, const ProjectShape& shape,
                            std::string_view& rest, v1::ResourcePlan& plan);

// The row of capacities, into the plan. Warns that the network ignores them.
absl::Status ReadCapacities(Source& source, const ProjectShape& shape,
                            std::string_view& rest, v1::ResourcePlan& plan);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READERS_PROJECT_TABLES_H_
