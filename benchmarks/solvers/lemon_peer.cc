#include "benchmarks/solvers/lemon_peer.h"

#include <algorithm>
#include <ctime>
#include <tuple>

#include "lemon/cost_scaling.h"
#include "lemon/network_simplex.h"
#include "lemon/static_graph.h"

namespace leeway {
namespace {

using Digraph = lemon::StaticDigraph;

template <typename Solver>
Timed Solve(int size, const std::vector<PeerArc>& arcs, bool needs_capacities) {
  const auto start = [](int event) { return event == 0 ? 0 : 2 * event - 1; };
  const auto end = [](int event) { return 2 * event; };
  std::vector<PeerArc> split;
  for (const PeerArc& arc : arcs) {
    if (arc.from != arc.to)
      split.push_back({start(arc.from), end(arc.to), arc.length});
  }
  for (int event = 1; event < size; ++event)
    split.push_back({end(event), start(event), 0});
  std::stable_sort(
      split.begin(), split.end(),
      [](const PeerArc& a, const PeerArc& b) { return a.from < b.from; });
  std::vector<std::pair<int, int>> ends;
  ends.reserve(split.size());
  for (const PeerArc& arc : split) ends.emplace_back(arc.from, arc.to);

  Digraph graph;
  graph.build(2 * size - 1, ends.begin(), ends.end());
  Digraph::ArcMap<int64_t> cost(graph);
  for (size_t i = 0; i < split.size(); ++i)
    cost[Digraph::arc(static_cast<int>(i))] = split[i].length;
  Digraph::NodeMap<int> supply(graph, 0);
  for (int event = 1; event < size; ++event) {
    supply[Digraph::node(start(event))] = 1;
    supply[Digraph::node(end(event))] = -1;
  }
  const Digraph::ArcMap<int> capacity(graph, size);

  const std::clock_t began = std::clock();
  Solver solver(graph);
  solver.costMap(cost).supplyMap(supply);
  if (needs_capacities) solver.upperMap(capacity);
  const int64_t value =
      solver.run() == Solver::OPTIMAL ? solver.totalCost() : -1;
  return {value, static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC};
}

}  // namespace

Timed SolveByNetworkSimplex(int size, const std::vector<PeerArc>& arcs) {
  return Solve<lemon::NetworkSimplex<Digraph, int, int64_t>>(size, arcs, false);
}

// Cost scaling refuses arcs of negative cost and no capacity.
Timed SolveByCostScaling(int size, const std::vector<PeerArc>& arcs) {
  return Solve<lemon::CostScaling<Digraph, int, int64_t>>(size, arcs, true);
}

}  // namespace leeway
