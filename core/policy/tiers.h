// Orders events into tiers so that every path between two events of one tier
// runs through an earlier tier. Once the earlier tiers are fixed, the events of
// a tier then have no effect on each other.
//
// The depths in any elimination tree are such tiers. Finding the fewest is
// NP-hard (tree-depth); nested dissection gives a chain of n events about
// log2(n).

#ifndef LEEWAY_CORE_POLICY_TIERS_H_
#define LEEWAY_CORE_POLICY_TIERS_H_

#include <vector>

#include "core/network/graph.h"

namespace leeway {

// A tier per event, from 1. The arcs' lengths and directions play no part.
std::vector<int> Tiers(const Graph& graph);

}  // namespace leeway

#endif  // LEEWAY_CORE_POLICY_TIERS_H_
