// Metrics over all unordered pairs of events, the origin included.

#ifndef LEEWAY_CORE_MATRIX_PAIR_METRICS_H_
#define LEEWAY_CORE_MATRIX_PAIR_METRICS_H_

#include "core/matrix/cost_matrix.h"

namespace leeway {

struct PairMetrics {
  // The sum of the pairs' round trips (Hunsberger's flexibility).
  Total flexibility = 0;
  // The root mean square of 1 / (1 + round trip); 1 if there are no pairs.
  double rms_rigidity = 1;
};

// Rigidity depends on the unit of time; `resolution` is the length of a tick.
absl::StatusOr<PairMetrics> ComputePairMetrics(const CostMatrix& matrix,
                                               double resolution,
                                               Monitor& monitor);

}  // namespace leeway

#endif  // LEEWAY_CORE_MATRIX_PAIR_METRICS_H_
