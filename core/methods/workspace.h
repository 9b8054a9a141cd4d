// What the methods share for one problem: its concurrent solution, the matrix
// once something needs it, and the right kind of KeptSet.

#ifndef LEEWAY_CORE_METHODS_WORKSPACE_H_
#define LEEWAY_CORE_METHODS_WORKSPACE_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/flow/concurrent.h"
#include "core/matrix/cost_matrix.h"
#include "core/subset/kept_set.h"

namespace leeway {

// Up to this many events, the matrix pays for itself.
inline constexpr int kMaxMatrixEvents = 4000;

// A subset with its windows, or why its minimum widths cannot be met.
struct Evaluation {
  std::unique_ptr<KeptSet> set;
  // As for SubsetFlow::ImposeMinWidths.
  std::vector<int> conflict;
};

class Workspace {
 public:
  // Solves for concurrent flexibility. The references must outlive this object.
  // A `threads` of 0 means one per core.
  Workspace(const Problem& problem, int threads, int64_t max_matrix_bytes,
            Monitor& monitor);

  const Problem& problem() const { return problem_; }
  Monitor& monitor() const { return monitor_; }
  int threads() const { return threads_; }
  int64_t max_matrix_bytes() const { return max_matrix_bytes_; }

  // Without minimum widths.
  const ConcurrentSolution& concurrent() const { return concurrent_; }

  // The rest fail if the monitor stops them.

  // Needs no matrix. `kept` must hold the required events.
  absl::StatusOr<Evaluation> Evaluate(const std::vector<char>& kept) const;

  // Fails past the memory limit too, naming `purpose`.
  absl::StatusOr<const CostMatrix*> Matrix(std::string_view purpose);

  // Whether the matrix is allowed, and whether it is worth its cost to a
  // search.
  bool MatrixFits() const {
    return CostMatrix::Bytes(problem_) <= max_matrix_bytes_;
  }
  bool MatrixPays() const;

  // Where the methods start: every event, or as many as the minimum widths
  // allow. With weights or minimum widths, the matrix only serves to prune.
  absl::StatusOr<Evaluation> FullSet(bool use_matrix);

  // All but the events that rigid components make redundant.
  std::vector<char> RigidSubset() const;

 private:
  const Problem& problem_;
  int threads_;
  int64_t max_matrix_bytes_;
  Monitor& monitor_;
  ConcurrentSolution concurrent_;
  std::optional<CostMatrix> matrix_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_WORKSPACE_H_
