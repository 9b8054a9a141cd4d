#include "core/flow/problem.h"

#include <algorithm>
#include <utility>

namespace leeway {

Problem::Problem(Graph graph, Ranges ranges)
    : graph(std::move(graph)),
      ranges(std::move(ranges)),
      weights(size(), 1),
      min_widths(size()),
      required(size()) {
  weights[kOrigin] = 0;
}

Total Problem::Naive() const {
  Total total = 0;
  for (int e = 1; e < size(); ++e) total += Total{weights[e]} * ranges.width(e);
  return total;
}

bool Problem::HasMinWidths() const {
  return std::any_of(min_widths.begin(), min_widths.end(),
                     [](Tick width) { return width > 0; });
}

bool Problem::HasUnitWeights() const {
  return std::count(weights.begin(), weights.end(), 1) == size() - 1;
}

int Windows::KeptCount() const {
  return static_cast<int>(std::count(kept.begin(), kept.end(), 1));
}

}  // namespace leeway
