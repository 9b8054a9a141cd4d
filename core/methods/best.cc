#include "core/methods/best.h"

#include "core/base/error.h"
#include "core/bounds/insertion.h"
#include "core/methods/branch_and_bound.h"
#include "core/methods/greedy.h"
#include "core/methods/tight.h"

namespace leeway {

absl::StatusOr<Choice> ChooseBest(Workspace& workspace,
                                  const MethodOptions& options) {
  const Problem& problem = workspace.problem();
  const bool dense = !options.matrix_free && workspace.MatrixPays();
  LEEWAY_ASSIGN_OR_RETURN(Evaluation full, workspace.FullSet(dense));
  if (!full.set) return Choice{.conflict = std::move(full.conflict)};
  Incumbent incumbent(full.set->GetWindows(), problem.Naive());
  const std::unique_ptr<KeptSet> set = full.set->Clone();
  DropGreedily(problem, *set);
  incumbent.Offer(*set);
  if (set->MoveTo(workspace.RigidSubset())) incumbent.Offer(*set);
  const absl::StatusOr<const CostMatrix*> matrix =
      dense ? workspace.Matrix("best") : absl::CancelledError();
  if (matrix.ok()) {
    DropTightPairs(problem, **matrix, DefaultTightPercents(), full.set);
    incumbent.Offer(*full.set);
    incumbent.Bound(InsertionCost(
        problem, **matrix, {}, FarthestFirst(problem, **matrix), kHugeTotal));
    if (problem.size() <= 21 && set->MoveTo(problem.required)) {
      BranchAndBound(problem, **matrix, *set, kUnbounded, incumbent);
      BranchAndBound(problem, **matrix, *set, 1 << 22, incumbent);
    }
  }
  return Choice{.windows = std::move(incumbent.windows),
                .upper_bound = incumbent.upper_bound,
                .matrix_free = !dense};
}

}  // namespace leeway
