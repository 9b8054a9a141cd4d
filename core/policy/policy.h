// What each dropped event can count on, whatever is chosen in the kept windows.
//
// Once the kept events are fixed, a dropped event's range runs from the latest
// start that one of them implies to the earliest end. The worst case has those
// two at the far ends of their windows, unless they are one event, which cannot
// be at both. So the two lowest limits on each side decide it exactly.

#ifndef LEEWAY_CORE_POLICY_POLICY_H_
#define LEEWAY_CORE_POLICY_POLICY_H_

#include <vector>

#include "core/flow/problem.h"

namespace leeway {

struct Policy {
  // The times that suit every choice; there are none if start is after end.
  Tick safe_start = 0;
  Tick safe_end = 0;
  Tick guaranteed_width = 0;
  int start_decided_by = kOrigin;
  int end_decided_by = kOrigin;
  int tier = 0;

  bool operator==(const Policy&) const = default;
};

// An entry per event, empty unless it is dropped. Takes about as long as a few
// shortest-path searches, in linear memory.
std::vector<Policy> ComputePolicies(const Problem& problem,
                                    const Windows& windows);

}  // namespace leeway

#endif  // LEEWAY_CORE_POLICY_POLICY_H_
