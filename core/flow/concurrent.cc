#include "core/flow/concurrent.h"

#include <algorithm>
#include <array>

#include "core/flow/path_search.h"

namespace leeway {
namespace {

template <typename Number>
class Sweep {
 public:
  Sweep(const Problem& problem, Monitor& monitor)
      : problem_(problem),
        meter_(monitor),
        order_(problem),
        graph_(problem, order_),
        search_(graph_, order_.tangled ? 4096 : 256) {}

  ConcurrentSolution Run() {
    const bool done = order_.tangled ? ServeAllAtOnce() : ServeBehindFront();
    return done ? graph_.Solution(problem_, order_) : ConcurrentSolution();
  }

 private:
  int size() const { return static_cast<int>(order_.events.size()); }

  // Returns whether to go on.
  bool AfterSearch() {
    meter_.Spend(search_.work());
    return !meter_.Spend(search_.Loosen());
  }

  // Keeps the part behind the front optimal, and so long chains linear. Making
  // room for a window may push everything on one side of it, but the other side
  // is the front, where nothing is yet in the way. An event's start serves its
  // own end, as settling with others would drag a surplus along.
  bool ServeBehindFront() {
    int admitted = 0;
    for (int rank = 0; rank < size(); ++rank) {
      // A window is sized once its neighbours are there to limit it.
      while (admitted < order_.with_neighbours[rank]) {
        if (!Admit(admitted++)) return false;
      }
      while (graph_.nodes[2 * rank].need > 0) {
        search_.ServeEvent(2 * rank);
        if (!AfterSearch()) return false;
      }
    }
    return true;
  }

  // From the middle of every range, which is a schedule with little that is
  // tight. Others in need are then nearer than an event's own other end.
  bool ServeAllAtOnce() {
    for (int rank = 0; rank < size(); ++rank) {
      graph_.Connect(problem_, order_, rank);
      const Number middle = graph_.nodes[2 * rank + kBackward].cap / 2;
      graph_.nodes[2 * rank + kForward].reach = -middle;
      graph_.nodes[2 * rank + kBackward].reach = middle;
      if (meter_.Spend(8)) return false;
    }
    std::array<int, 2> next = {kForward, kBackward};
    while (true) {
      for (int& node : next) {
        while (node != kNone && graph_.nodes[node].need == 0)
          node = node + 2 < 2 * size() ? node + 2 : kNone;
      }
      if (next == std::array{kNone, kNone}) return true;
      search_.ServeAny(next[kForward], next[kBackward]);
      if (!AfterSearch()) return false;
    }
  }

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

    return !meter_.Spend(8 + search_.Loosen());
  }

  static constexpr int kNone = PathSearch<Number>::kNone;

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
