#include "core/flow/concurrent.h"

#include <algorithm>
#include <array>

#include "core/flow/path_search.h"

namespace leeway {
namespace {

// Sweeps through the network and keeps the part behind the front optimal.
//
// That is what keeps long chains linear. Making room for a window may push
// everything on one side of it, but the other side is the front, where nothing
// is yet in the way, and a search from both ends finds the cheap side first.
template <typename Number>
class Sweep {
 public:
  Sweep(const Problem& problem, Monitor& monitor)
      : problem_(problem),
        meter_(monitor),
        order_(problem),
        graph_(problem, order_),
        search_(graph_) {}

  ConcurrentSolution Run() {
    const int size = static_cast<int>(graph_.nodes.size());
    int admitted = 0;
    // For each side, no node before this one is in need.
    std::array<int, 2> next = {kForward, kBackward};
    for (int rank = 0; 2 * rank < size; ++rank) {
      // A window is sized once its neighbours are there to limit it.
      while (admitted < order_.with_neighbours[rank]) {
        if (!Admit(admitted++)) return {};
      }
      const auto first_in_need = [&](int side) {
        while (next[side] < 2 * admitted && graph_.nodes[next[side]].need == 0)
          next[side] += 2;
        return next[side] < 2 * admitted ? next[side]
                                         : PathSearch<Number>::kNone;
      };
      while (graph_.nodes[2 * rank].need + graph_.nodes[2 * rank + 1].need >
             0) {
        // Across a wide front, others in need are nearer than the own other
        // end.
        // Along a thin one, settling with them would drag a surplus along.
        if (order_.wide) {
          search_.ServeAny(first_in_need(kForward), first_in_need(kBackward));
        } else {
          search_.ServeEvent(2 * rank);
        }
        meter_.Spend(search_.work());
        if (meter_.Spend(search_.Loosen())) return {};
      }
    }
    return graph_.Solution(problem_, order_);
  }

 private:
  // Adds an event with a window of width 0, so that it pushes nothing yet.
  bool Admit(int rank) {
    const int index = 2 * rank;
    graph_.Connect(problem_, order_, rank);
    while (graph_.Width(index) < 0) {
      search_.Widen(index);
      if (meter_.Spend(search_.work())) return false;
    }
    auto& start = graph_.nodes[index];
    auto& end = graph_.nodes[index + 1];
    // Close to its neighbours, so that the room stays ahead of the front.
    const Number width = graph_.Width(index);
    const Number lead = end.reach == end.cap       ? 0
                        : start.reach == start.cap ? width
                                                   : width / 2;
    start.reach -= lead;
    end.reach -= width - lead;
    start.need = end.need =
        static_cast<Number>(problem_.weights[order_.events[rank]]);
    return !meter_.Spend(8 + search_.Loosen());
  }

  const Problem& problem_;
  Meter meter_;
  const SweepOrder order_;
  ResidualGraph<Number> graph_;
  PathSearch<Number> search_;
};

bool FitsNarrow(const Problem& problem) {
  Tick widest = 0;
  int64_t supply = 0;
  for (int event = 1; event < problem.size(); ++event) {
    widest = std::max(widest, problem.ranges.width(event));
    supply += problem.weights[event];
  }
  return std::max(widest, supply) <= ResidualGraph<int32_t>::kFar / 8;
}

}  // namespace

ConcurrentSolution SolveConcurrent(const Problem& problem, Monitor& monitor) {
  ConcurrentSolution solution = FitsNarrow(problem)
                                    ? Sweep<int32_t>(problem, monitor).Run()
                                    : Sweep<int64_t>(problem, monitor).Run();
  Windows& windows = solution.windows;
  if (!solution.optimal) windows.start = windows.end = problem.ranges.earliest;
  windows.kept.assign(problem.size(), 1);
  windows.kept[kOrigin] = 0;
  return solution;
}

}  // namespace leeway
