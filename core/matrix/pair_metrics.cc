#include "core/matrix/pair_metrics.h"

#include <cmath>

namespace leeway {

absl::StatusOr<PairMetrics> ComputePairMetrics(const CostMatrix& matrix,
                                               double resolution,
                                               Monitor& monitor) {
  PairMetrics metrics;
  Meter meter(monitor);
  double squares = 0;
  for (int a = 1; a < matrix.size(); ++a) {
    if (meter.Spend(a)) return monitor.StopStatus();
    for (int b = 0; b < a; ++b) {
      const Tick round_trip = matrix.RoundTrip(a, b);
      const double rigidity =
          1 / (1 + static_cast<double>(round_trip) * resolution);
      metrics.flexibility += round_trip;
      squares += rigidity * rigidity;
    }
  }
  const double pairs = 0.5 * matrix.size() * (matrix.size() - 1);
  if (pairs > 0) metrics.rms_rigidity = std::sqrt(squares / pairs);
  return metrics;
}

}  // namespace leeway
