// Random projects with whole durations, and schedules for them.

#ifndef LEEWAY_TESTS_CORE_RESOURCES_PROJECTS_H_
#define LEEWAY_TESTS_CORE_RESOURCES_PROJECTS_H_

#include "core/base/random.h"
#include "leeway/v1/resources.pb.h"

namespace leeway {

// Precedences go from earlier to later activities of the list.
v1::ResourcePlan RandomPlan(int activities, int resources, Random& random);

// Starts each activity, in the order of the list, as early as its precedences
// and the resources allow. The list must be in an order that they permit.
v1::RelaxScheduleRequest ScheduleSerially(const v1::ResourcePlan& plan);

}  // namespace leeway

#endif  // LEEWAY_TESTS_CORE_RESOURCES_PROJECTS_H_
