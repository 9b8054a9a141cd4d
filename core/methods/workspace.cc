#include "core/methods/workspace.h"

#include "core/base/error.h"
#include "core/network/rigid.h"
#include "core/subset/assignment.h"
#include "core/subset/subset_flow.h"

namespace leeway {

Workspace::Workspace(const Problem& problem, int threads,
                     int64_t max_matrix_bytes, Monitor& monitor)
    : problem_(problem),
      threads_(threads),
      max_matrix_bytes_(max_matrix_bytes),
      monitor_(monitor) {
  monitor.SetStage("concurrent");
  concurrent_ = SolveConcurrent(problem, monitor);
}

absl::StatusOr<Evaluation> Workspace::Evaluate(
    const std::vector<char>& kept) const {
  if (monitor_.stopped()) return monitor_.StopStatus();
  std::vector<int> dropped;
  for (int event = 1; event < problem_.size(); ++event) {
    if (!kept[event]) dropped.push_back(event);
  }
  auto flow = std::make_unique<SubsetFlow>(problem_, concurrent_, monitor_);
  if (matrix_) flow->UseMatrix(*matrix_);
  Evaluation evaluation;
  if (flow->DropAll(dropped) && flow->ImposeMinWidths(evaluation.conflict)) {
    evaluation.set = std::move(flow);
  } else if (evaluation.conflict.empty()) {
    return monitor_.StopStatus();
  }
  return evaluation;
}

absl::StatusOr<const CostMatrix*> Workspace::Matrix(std::string_view purpose) {
  if (!matrix_) {
    LEEWAY_RETURN_IF_ERROR(
        CostMatrix::CheckFits(problem_, max_matrix_bytes_, purpose));
    if (monitor_.stopped()) return monitor_.StopStatus();
    LEEWAY_ASSIGN_OR_RETURN(matrix_,
                            CostMatrix::Compute(problem_, threads_, monitor_));
  }
  return &*matrix_;
}

bool Workspace::MatrixPays() const {
  // The other half is for the tight method's pairs.
  return problem_.size() - 1 <= kMaxMatrixEvents &&
         CostMatrix::Bytes(problem_) <= max_matrix_bytes_ / 2;
}

absl::StatusOr<Evaluation> Workspace::FullSet(bool use_matrix) {
  const std::vector<char>& all = concurrent_.windows.kept;
  LEEWAY_ASSIGN_OR_RETURN(const CostMatrix* matrix,
                          use_matrix ? Matrix("this method") : nullptr);
  if (use_matrix && problem_.HasUnitWeights() && !problem_.HasMinWidths()) {
    Evaluation full{MakeAssignment(problem_, *matrix, monitor_)};
    if (!full.set->MoveTo(all)) return monitor_.StopStatus();
    return full;
  }
  LEEWAY_ASSIGN_OR_RETURN(Evaluation full, Evaluate(all));
  if (full.set) return full;
  LEEWAY_ASSIGN_OR_RETURN(full, Evaluate(problem_.required));
  for (int event = 1;
       full.set && event < problem_.size() && !monitor_.stopped(); ++event) {
    if (!problem_.required[event]) full.set->TryAdd(event);
    full.set->Commit();
  }
  return full;
}

std::vector<char> Workspace::RigidSubset() const {
  const std::vector<int> leaders =
      RigidLeaders(problem_.graph, problem_.ranges.earliest);
  // A required event represents its component in place of the first.
  std::vector<char> represented(problem_.size());
  for (int event = 1; event < problem_.size(); ++event) {
    if (problem_.required[event]) represented[leaders[event]] = 1;
  }
  std::vector<char> kept = problem_.required;
  for (int event = 1; event < problem_.size(); ++event) {
    if (leaders[event] == event && !represented[event]) kept[event] = 1;
  }
  return kept;
}

}  // namespace leeway
