#include "core/flow/concurrent.h"

#include "core/subset/subset_flow.h"

namespace leeway {

ConcurrentSolution SolveConcurrent(const Problem& problem, Monitor& monitor) {
  ConcurrentSolution solution;
  Windows& windows = solution.windows;
  windows.kept.assign(problem.size(), 1);
  windows.kept[kOrigin] = 0;
  for (int e = 0; e < problem.size(); ++e) {
    windows.start.push_back(
        (problem.ranges.earliest[e] + problem.ranges.latest[e]) >> 1);
  }
  windows.end = windows.start;
  SubsetFlow flow(problem, solution, monitor);
  solution.optimal = flow.DropAll({});
  solution.windows = flow.GetWindows();
  solution.flow = flow.GetFlow();
  return solution;
}

}  // namespace leeway
