// Runs one of the methods that choose which events keep a window.

#ifndef LEEWAY_CORE_METHODS_CHOOSE_H_
#define LEEWAY_CORE_METHODS_CHOOSE_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/methods/workspace.h"

namespace leeway {

enum class Method { kConcurrent, kRigid, kTight, kGreedy, kBest, kSubset };

struct MethodOptions {
  Method method = Method::kBest;
  // Empty for the default.
  std::vector<double> tight_percents;
  // For best: search until the monitor stops it, not for a fixed effort.
  bool until_stopped = false;
  // For best and greedy: never build the matrix.
  bool matrix_free = false;
};

struct Choice {
  // Set, and nothing else, if the minimum widths cannot be met. As for
  // SubsetFlow::ImposeMinWidths.
  std::vector<int> conflict;
  Windows windows;
  Total upper_bound = 0;
  std::optional<double> threshold;
  bool matrix_free = false;
};

// If the monitor stops it, this is the best so far. It fails only past the
// memory limit, or if stopped before any windows met the minimum widths.
absl::StatusOr<Choice> Choose(Workspace& workspace,
                              const MethodOptions& options);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_CHOOSE_H_
