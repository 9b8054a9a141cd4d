// What the flexibility algorithms take and give.

#ifndef LEEWAY_CORE_FLOW_PROBLEM_H_
#define LEEWAY_CORE_FLOW_PROBLEM_H_

#include <cstdint>
#include <vector>

#include "core/network/graph.h"
#include "core/network/ranges.h"

namespace leeway {

// A consistent, bounded network, and what its windows are worth. Lists have an
// entry per event, the origin included.
struct Problem {
  // Weights of 1, no minimum widths, nothing required.
  Problem(Graph graph, Ranges ranges);

  int size() const { return graph.size(); }

  // The weighted sum of latest - earliest.
  Total Naive() const;
  bool HasMinWidths() const;
  bool HasUnitWeights() const;

  Graph graph;
  Ranges ranges;
  // 0 or more; the origin's is 0.
  std::vector<int64_t> weights;
  std::vector<Tick> min_widths;
  // Events that must be kept; all with a minimum width are among them.
  std::vector<char> required;
};

// Independent windows for the kept events.
struct Windows {
  // The origin is not marked.
  std::vector<char> kept;
  // Meaningful for kept events, and 0 for the origin.
  std::vector<Tick> start;
  std::vector<Tick> end;
  // The weighted sum of end - start.
  Total value = 0;

  int KeptCount() const;
};

// Part of the flow that proves windows optimal: the window of `to` cannot end
// later unless that of `from` starts later. Either may be the origin.
struct Transfer {
  int from;
  int to;
  int64_t amount;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_FLOW_PROBLEM_H_
