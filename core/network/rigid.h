// Rigid components: events at fixed distances from each other. They are the
// strongly connected components of the arcs that a schedule makes tight, so
// linear time finds them (Kosaraju).

#ifndef LEEWAY_CORE_NETWORK_RIGID_H_
#define LEEWAY_CORE_NETWORK_RIGID_H_

#include <vector>

#include "core/network/graph.h"

namespace leeway {

// For each event, the first member of its component.
std::vector<int> RigidLeaders(const Graph& graph,
                              const std::vector<Tick>& schedule);

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_RIGID_H_
