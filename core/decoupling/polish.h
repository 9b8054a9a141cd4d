// Lets each party search its own network for a better subset. A part is far
// smaller than the whole, so this often finds what the first search missed.

#ifndef LEEWAY_CORE_DECOUPLING_POLISH_H_
#define LEEWAY_CORE_DECOUPLING_POLISH_H_

#include <functional>
#include <optional>
#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

// The best windows that it finds for a problem, if any.
using PartSolver = std::function<std::optional<Windows>(const Problem&)>;

// `party` and `bounds` are as for DecouplingBounds, and the events that have a
// bound must be required. No party's total falls.
void PolishParts(const Problem& problem, const std::vector<int>& party,
                 const Ranges& bounds, const PartSolver& solve,
                 Monitor& monitor, Windows& windows);

}  // namespace leeway

#endif  // LEEWAY_CORE_DECOUPLING_POLISH_H_
