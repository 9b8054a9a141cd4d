// LEMON's min-cost flow solvers on the flow of core/flow/concurrent.h. This
// header is plain C++17, as LEMON does not compile as C++20.

#ifndef LEEWAY_BENCHMARKS_SOLVERS_LEMON_PEER_H_
#define LEEWAY_BENCHMARKS_SOLVERS_LEMON_PEER_H_

#include <cstdint>
#include <vector>

namespace leeway {

struct PeerArc {
  int from;
  int to;
  int64_t length;
};

struct Timed {
  int64_t value;
  double cpu_seconds;
};

// `size` counts the origin, which is event 0. Building the graph is not timed.
Timed SolveByNetworkSimplex(int size, const std::vector<PeerArc>& arcs);
Timed SolveByCostScaling(int size, const std::vector<PeerArc>& arcs);

}  // namespace leeway

#endif  // LEEWAY_BENCHMARKS_SOLVERS_LEMON_PEER_H_
