// The cheapest circulation that meets core/bounds/cuts.h: the Held-Karp
// relaxation of the tour, and so a bound that no tour can beat.
//
// Clp solves it on the network's own arcs, with cuts added as they are found.
// Its answer is only a hint. The bound comes from rounding that to integers and
// measuring cost and cuts exactly, so it holds whatever Clp's tolerances did.

#ifndef LEEWAY_CORE_BOUNDS_CIRCULATION_H_
#define LEEWAY_CORE_BOUNDS_CIRCULATION_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/bounds/cuts.h"
#include "core/matrix/cost_matrix.h"

namespace leeway {

// A cut with a positive price: room around some events, which a subset turns
// into width if it keeps exactly one of them.
struct Moat {
  std::vector<int> events;
  double worth;
};

class Circulation {
 public:
  // `matrix` may be null; it only thins out the arcs. `problem` must outlive
  // this.
  static std::unique_ptr<Circulation> Make(const Problem& problem,
                                           const CostMatrix* matrix);
  virtual ~Circulation() = default;

  // Bounds the subsets that agree with `fates`, starting from the last
  // solution. Nothing if the meter passed `work_end`, if the monitor stopped
  // it, or if Clp failed. A later call goes on from there.
  virtual std::optional<Total> Bound(const std::vector<Fate>& fates,
                                     int64_t work_end, Meter& meter) = 0;

  // Those of the last bound.
  virtual std::vector<Moat> Moats() const = 0;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_CIRCULATION_H_
