// The minimal network as the costs of an assignment problem.
//
// Entry (i, j) is distance(i, j) + earliest(i) - earliest(j), and the diagonal
// holds latest - earliest. The shift leaves the cost of every cycle as it is
// and puts all entries between 0 and the widest range, so most networks fit 32
// bits however far from the origin they lie.

#ifndef LEEWAY_CORE_MATRIX_COST_MATRIX_H_
#define LEEWAY_CORE_MATRIX_COST_MATRIX_H_

#include <array>
#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/monitor.h"
#include "core/flow/problem.h"
#include "core/matrix/square.h"

namespace leeway {

class CostMatrix {
 public:
  // The memory for the matrix and its transpose.
  static int64_t Bytes(const Problem& problem);

  // RESOURCE_EXHAUSTED, naming `purpose`, if Bytes and `extra_bytes` together
  // are above `max_bytes`.
  static absl::Status CheckFits(const Problem& problem, int64_t max_bytes,
                                std::string_view purpose,
                                int64_t extra_bytes = 0);

  // By Floyd-Warshall on small or dense networks, otherwise by a search from
  // each event. Fails only if the monitor stops it.
  static absl::StatusOr<CostMatrix> Compute(const Problem& problem, int threads,
                                            Monitor& monitor);

  int size() const { return size_; }
  bool narrow() const { return wide_[kForward].empty(); }

  Tick operator()(int from, int to) const {
    return narrow() ? narrow_[kForward][from][to] : wide_[kForward][from][to];
  }

  // How far two different events can move against each other.
  Tick RoundTrip(int a, int b) const {
    return narrow() ? narrow_[kForward][a][b] + narrow_[kBackward][a][b]
                    : wide_[kForward][a][b] + wide_[kBackward][a][b];
  }

  // The matrix, then its transpose. `Cost` must agree with narrow().
  template <typename Cost>
  const std::array<Square<Cost>, 2>& cells() const {
    if constexpr (sizeof(Cost) == sizeof(int32_t)) {
      return narrow_;
    } else {
      return wide_;
    }
  }

 private:
  int size_ = 0;
  std::array<Square<int32_t>, 2> narrow_;
  std::array<Square<int64_t>, 2> wide_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_MATRIX_COST_MATRIX_H_
