#include "core/methods/choose.h"

#include "core/base/error.h"
#include "core/methods/best.h"
#include "core/methods/greedy.h"
#include "core/methods/tight.h"

namespace leeway {
namespace {

absl::StatusOr<Choice> ChooseSubset(const Workspace& workspace,
                                    const std::vector<char>& kept) {
  LEEWAY_ASSIGN_OR_RETURN(Evaluation evaluation, workspace.Evaluate(kept));
  if (!evaluation.set)
    return Choice{.conflict = std::move(evaluation.conflict)};
  return Choice{.windows = evaluation.set->GetWindows()};
}

absl::StatusOr<Choice> ChooseTight(Workspace& workspace,
                                   std::vector<double> percents) {
  const Problem& problem = workspace.problem();
  if (percents.empty()) percents = DefaultTightPercents();
  LEEWAY_RETURN_IF_ERROR(CostMatrix::CheckFits(
      problem, workspace.max_matrix_bytes(), "the tight method",
      TightBytes(problem.size(), percents)));
  LEEWAY_ASSIGN_OR_RETURN(const CostMatrix* matrix,
                          workspace.Matrix("the tight method"));
  LEEWAY_ASSIGN_OR_RETURN(Evaluation full, workspace.FullSet(true));
  if (!full.set) return Choice{.conflict = std::move(full.conflict)};
  const double threshold =
      DropTightPairs(problem, *matrix, std::move(percents), full.set);
  return Choice{.windows = full.set->GetWindows(), .threshold = threshold};
}

absl::StatusOr<Choice> ChooseGreedy(Workspace& workspace, bool matrix_free) {
  LEEWAY_ASSIGN_OR_RETURN(
      Evaluation full,
      workspace.FullSet(!matrix_free && workspace.MatrixFits()));
  if (!full.set) return Choice{.conflict = std::move(full.conflict)};
  DropGreedily(workspace.problem(), *full.set);
  return Choice{.windows = full.set->GetWindows()};
}

absl::StatusOr<Choice> Dispatch(Workspace& workspace,
                                const MethodOptions& options) {
  const Windows& concurrent = workspace.concurrent().windows;
  switch (options.method) {
    case Method::kConcurrent:
      if (!workspace.problem().HasMinWidths())
        return Choice{.windows = concurrent};
      return ChooseSubset(workspace, concurrent.kept);
    case Method::kRigid:
      return ChooseSubset(workspace, workspace.RigidSubset());
    case Method::kSubset:
      return ChooseSubset(workspace, workspace.problem().required);
    case Method::kTight:
      return ChooseTight(workspace, options.tight_percents);
    case Method::kGreedy:
      return ChooseGreedy(workspace, options.matrix_free);
    case Method::kBest:
      break;
  }
  return ChooseBest(workspace, options);
}

// The answer of last resort: what the concurrent solver has reached.
Choice Fallback(const Workspace& workspace, Method method) {
  const Problem& problem = workspace.problem();
  Choice choice{.windows = workspace.concurrent().windows};
  Windows& windows = choice.windows;
  for (int event = 1; method == Method::kSubset && event < problem.size();
       ++event) {
    if (problem.required[event]) continue;
    windows.kept[event] = 0;
    windows.value -= Total{problem.weights[event]} *
                     (windows.end[event] - windows.start[event]);
  }
  return choice;
}

}  // namespace

absl::StatusOr<Choice> Choose(Workspace& workspace,
                              const MethodOptions& options) {
  const Problem& problem = workspace.problem();
  if (!problem.HasMinWidths() && options.method != Method::kSubset &&
      options.method != Method::kRigid) {
    workspace.monitor().SetValue(workspace.concurrent().windows.value);
  }
  absl::StatusOr<Choice> choice = Dispatch(workspace, options);
  if (choice.ok() && options.method == Method::kBest) return choice;
  if (!choice.ok()) {
    if (absl::IsResourceExhausted(choice.status()) || problem.HasMinWidths())
      return choice;
    choice = Fallback(workspace, options.method);
  }
  choice->upper_bound = problem.Naive();
  return choice;
}

}  // namespace leeway
