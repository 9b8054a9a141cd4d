// Seeded networks of any size. They are look-alikes of published families, not
// the published instances; docs/benchmarks.md describes each.

#ifndef LEEWAY_BENCHMARKS_FAMILIES_H_
#define LEEWAY_BENCHMARKS_FAMILIES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/network/graph.h"

namespace leeway {

struct GeneratedNetwork {
  // min <= time[target] - time[source] <= max; a max may be kUnbounded.
  struct Gap {
    int source;
    int target;
    Tick min;
    Tick max;
  };

  // The gaps' arcs, then the horizon's.
  std::vector<Arc> Arcs() const;

  // The number of events, the origin included.
  int size = 1;
  std::vector<Gap> gaps;
  // Every event lies between 0 and this.
  Tick horizon = 0;
  // Consecutive events belong to one agent; 0 if there are no agents.
  int events_per_agent = 0;
};

std::vector<std::string> FamilyNames();

// Consistent, with exactly `events` events. Nothing for an unknown family.
std::optional<GeneratedNetwork> Generate(std::string_view family, int events,
                                         uint64_t seed);

}  // namespace leeway

#endif  // LEEWAY_BENCHMARKS_FAMILIES_H_
