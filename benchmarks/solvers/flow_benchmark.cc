// flow_benchmark SOLVER FAMILY EVENTS [SEED] prints concurrent flexibility and
// the least CPU seconds that one solve took. SOLVER is leeway, simplex or
// scaling. With FAMILY "-", it reads "SIZE ARCS" and then "FROM TO LENGTH"
// lines.

#include <algorithm>
#include <ctime>
#include <iostream>
#include <string>

#include "absl/strings/numbers.h"
#include "benchmarks/families.h"
#include "benchmarks/solvers/lemon_peer.h"
#include "core/flow/concurrent.h"
#include "core/network/consistency.h"

namespace leeway {
namespace {

// Consistency and the ranges are timed too, as the flow starts from them.
Timed SolveByLeeway(int size, const std::vector<Arc>& arcs) {
  Graph graph(size, arcs);
  const std::clock_t began = std::clock();
  Monitor monitor;
  Ranges ranges =
      ComputeRanges(graph, CheckConsistency(graph, monitor)->schedule, monitor)
          .value();
  const Problem problem(std::move(graph), std::move(ranges));
  const Total value = SolveConcurrent(problem, monitor).windows.value;
  return {static_cast<int64_t>(value),
          static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC};
}

Timed Solve(const std::string& solver, int size, const std::vector<Arc>& arcs) {
  if (solver == "leeway") return SolveByLeeway(size, arcs);
  std::vector<PeerArc> plain;
  plain.reserve(arcs.size());
  for (const Arc& arc : arcs) plain.push_back({arc.from, arc.to, arc.length});
  return solver == "simplex" ? SolveByNetworkSimplex(size, plain)
                             : SolveByCostScaling(size, plain);
}

bool Load(const std::vector<std::string>& words, int& size,
          std::vector<Arc>& arcs) {
  if (words.size() == 2 && words[1] == "-") {
    size_t count = 0;
    std::cin >> size >> count;
    arcs.resize(count);
    for (Arc& arc : arcs) std::cin >> arc.from >> arc.to >> arc.length;
    return !std::cin.fail();
  }
  int events = 0;
  uint64_t seed = 1;
  if (words.size() < 3 || !absl::SimpleAtoi(words[2], &events) || events < 0 ||
      (words.size() > 3 && !absl::SimpleAtoi(words[3], &seed))) {
    return false;
  }
  const std::optional<GeneratedNetwork> network =
      Generate(words[1], events, seed);
  if (!network) return false;
  size = network->size;
  arcs = network->Arcs();
  return true;
}

}  // namespace
}  // namespace leeway

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  int size = 0;
  std::vector<leeway::Arc> arcs;
  if (!leeway::Load(words, size, arcs) ||
      (words[0] != "leeway" && words[0] != "simplex" &&
       words[0] != "scaling")) {
    std::cerr << "usage: flow_benchmark leeway|simplex|scaling FAMILY EVENTS "
                 "[SEED]\n";
    return 2;
  }
  leeway::Timed best = leeway::Solve(words[0], size, arcs);
  double spent = best.cpu_seconds;
  for (int run = 1; run < 5 && spent < 0.5; ++run) {
    const double seconds = leeway::Solve(words[0], size, arcs).cpu_seconds;
    best.cpu_seconds = std::min(best.cpu_seconds, seconds);
    spent += seconds;
  }
  std::cout << best.value << " " << best.cpu_seconds << "\n";
  return 0;
}
