// The condition under which a circulation bounds every subset: each event can
// send its weight to the origin or to another event that is sure to be kept.
//
// Splitting the dropped events off such a circulation keeps that connectivity
// (Frank, Jackson) and costs nothing, by the triangle inequality. What remains
// is a feasible flow for the subset.

#ifndef LEEWAY_CORE_BOUNDS_CUTS_H_
#define LEEWAY_CORE_BOUNDS_CUTS_H_

#include <cstdint>
#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

// What a branch of the search has decided about an event. The origin is kept.
enum class Fate : char { kOpen, kKept, kDropped };

// A set of events that lets too little out.
struct Cut {
  std::vector<int> events;
  // The weight of the event that it traps.
  int64_t weight;
  int64_t outflow;
};

// `flow` is a circulation in which `unit` stands for a weight of 1. The result
// is empty only if the condition holds. Its least outflow / weight is the least
// of any set. Incomplete if the monitor stops it.
std::vector<Cut> FindTightCuts(const Problem& problem,
                               const std::vector<Fate>& fates,
                               const std::vector<Transfer>& flow, int64_t unit,
                               Meter& meter);

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_CUTS_H_
