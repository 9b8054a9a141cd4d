// An upper bound on every subset from a closed walk through the origin and all
// events. Skipping the dropped events turns it into an assignment that costs no
// more, so a short asymmetric tour on the cost matrix certifies the gap.
//
// The tour starts as the optimal flow's cycles, patched together (Karp), and is
// improved by exchanging segments, with random kicks.

#ifndef LEEWAY_CORE_BOUNDS_TOUR_H_
#define LEEWAY_CORE_BOUNDS_TOUR_H_

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/matrix/cost_matrix.h"

namespace leeway {

class Tour {
 public:
  // `windows` are optimal for all events; their slack tells which arcs are
  // promising. `flow` is any flow. The references must outlive this object.
  Tour(const Problem& problem, const CostMatrix& matrix, const Windows& windows,
       const std::vector<Transfer>& flow, Meter& meter);

  // Stops after `work` steps, or once the length is down to `target`.
  void Improve(int64_t work, Total target, Meter& meter);

  // With weights, each level of weight needs a tour of the events that reach
  // it.
  Total Bound() const;

 private:
  void Patch(const std::vector<Transfer>& flow, Meter& meter);
  void FindCandidates(const Windows& windows, Meter& meter);
  int Next(int event) const;
  int Previous(int event) const;
  // How many steps lead from `from` to `to`.
  int Steps(int from, int to) const;
  void Exchange(int a, int b, int c);
  bool ImproveAt(int a);
  void Descend(Meter& meter);

  const Problem& problem_;
  const CostMatrix& matrix_;
  const int size_;
  Random random_{1};
  std::vector<int> order_;
  std::vector<int> position_;
  Total length_ = 0;
  // A few successors for each event.
  std::vector<std::vector<int>> candidates_;
  // Prices that make the arcs of different events comparable.
  std::vector<Tick> price_;
  std::vector<int> pending_;
  std::vector<std::array<int, 3>> exchanges_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_TOUR_H_
