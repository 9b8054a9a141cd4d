// Slow, plain second methods, and checkers that trust nothing they are given.

#ifndef LEEWAY_TESTS_SUPPORT_ORACLE_H_
#define LEEWAY_TESTS_SUPPORT_ORACLE_H_

#include <optional>
#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/flow/problem.h"

namespace leeway {

// kUnbounded where there is no path.
using Distances = std::vector<std::vector<Tick>>;

// Floyd-Warshall; nothing if there is a negative cycle.
std::optional<Distances> PlainDistances(int size, const std::vector<Arc>& arcs);

// A problem of unit weights from consistent, bounded arcs.
Problem MakeProblem(int size, std::vector<Arc> arcs);

// Arcs around a hidden schedule. The style varies with the generator's state:
// rigid or loose, sparse or dense, near the origin or far beyond 32 bits.
Problem RandomProblem(Random& random, int events);

// Gives random weights, minimum widths and required events, each or not.
void Decorate(Random& random, Problem& problem, bool min_widths);

// The Hungarian method on the submatrix; for unit weights.
Total PlainAssignment(const Distances& distances,
                      const std::vector<char>& kept);

// Successive Bellman-Ford paths on the explicit projection; nothing if the
// minimum widths cannot be met.
std::optional<Total> PlainValue(const Problem& problem,
                                const Distances& distances,
                                const std::vector<char>& kept);

// The best value, and with it the most events, over all subsets that hold the
// required events; nothing if none meets the minimum widths.
std::optional<std::pair<Total, int>> Enumerate(const Problem& problem,
                                               const Distances& distances);

// Each returns what is wrong, or "".

// Windows are independent, wide enough and add up to their value.
std::string CheckWindows(const Problem& problem, const Distances& distances,
                         const Windows& windows);

// The flow is feasible and costs what the windows are worth, so both are
// optimal.
std::string CheckCertificate(const Problem& problem, const Distances& distances,
                             const Windows& windows,
                             const std::vector<Transfer>& flow);

}  // namespace leeway

#endif  // LEEWAY_TESTS_SUPPORT_ORACLE_H_
