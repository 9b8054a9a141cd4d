// The best method: an anytime search with a proof of how close it is.

#ifndef LEEWAY_CORE_METHODS_BEST_H_
#define LEEWAY_CORE_METHODS_BEST_H_

#include "core/methods/choose.h"

namespace leeway {

// Fails if it is stopped before it has a start; after that it gives the best
// so far.
absl::StatusOr<Choice> ChooseBest(Workspace& workspace,
                                  const MethodOptions& options);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_BEST_H_
