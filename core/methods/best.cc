#include "core/methods/best.h"

#include "core/base/error.h"
#include "core/bounds/spanning.h"
#include "core/bounds/tour.h"
#include "core/methods/annealing.h"
#include "core/methods/branch_and_bound.h"
#include "core/methods/greedy.h"
#include "core/methods/search.h"
#include "core/methods/tight.h"

namespace leeway {
namespace {

// Up to here, branch and bound always runs to its end.
constexpr int kMaxExactEvents = 20;
// Up to here, it is quicker than setting up the search.
constexpr int kTinyEvents = 12;
// For one search without the matrix.
constexpr int64_t kLocalWork = 1'000;
// With weights, greedy can take minutes on a few thousand events.
constexpr int64_t kGreedyFlowWork = 1'000'000'000;
constexpr int64_t kTieWork = 1 << 23;
constexpr int64_t kTourWorkPerEvent = 3'000;

// Each step does nothing once the gap is closed or the monitor has stopped.
class Best {
 public:
  Best(Workspace& workspace, const CostMatrix* matrix,
       std::unique_ptr<KeptSet> full)
      : workspace_(workspace),
        problem_(workspace.problem()),
        matrix_(matrix),
        incumbent_(full->GetWindows(), problem_.Naive()),
        set_(std::move(full)) {}

  Choice Run(const MethodOptions& options, Total first_bound) {
    Bound(first_bound);
    const int events = problem_.size() - 1;
    const bool exact = matrix_ != nullptr && events <= kMaxExactEvents;
    if (matrix_ != nullptr) {
      StartFromOtherMethods(options);
    } else {
      StartWithoutMatrix();
    }
    if (!exact || events > kTinyEvents) {
      BoundQuickly(options.until_stopped || events <= kMaxSearchEvents);
      if (Open() && MoveToIncumbent())
        Search(workspace_, matrix_, options.until_stopped && !exact, set_,
               incumbent_);
      if (matrix_ == nullptr) BoundQuickly(false);
    }
    if (exact && Open()) Branch(kUnbounded);
    if (MoveToIncumbent()) AddFreeEvents(*set_);
    incumbent_.Offer(*set_);
    if (exact && incumbent_.kept_count < events) Branch(kTieWork);
    return {.windows = std::move(incumbent_.windows),
            .upper_bound = incumbent_.upper_bound,
            .matrix_free = matrix_ == nullptr};
  }

 private:
  bool Open() const { return !incumbent_.optimal() && !set_->stopped(); }
  bool MoveToIncumbent() {
    return !set_->stopped() && set_->MoveTo(incumbent_.windows.kept);
  }

  void Bound(Total bound) {
    incumbent_.Bound(bound);
    workspace_.monitor().SetUpperBound(bound);
  }

  // The cheapest first, in case time is short.
  void StartFromOtherMethods(const MethodOptions& options) {
    if (Open()) {
      const std::unique_ptr<KeptSet> rigid = set_->Clone();
      rigid->MoveTo(workspace_.RigidSubset());
      incumbent_.Offer(*rigid);
    }
    if (Open()) {
      std::unique_ptr<KeptSet> tight = set_->Clone();
      const bool own = !options.tight_percents.empty();
      DropTightPairs(problem_, *matrix_,
                     own ? options.tight_percents : DefaultTightPercents(),
                     tight);
      incumbent_.Offer(*tight);
    }
    if (!Open()) return;
    const bool on_flow = !problem_.HasUnitWeights() || problem_.HasMinWidths();
    if (!DropGreedily(problem_, *set_, on_flow ? kGreedyFlowWork : kUnbounded))
      DropWhatGains(problem_, *set_);
    AddFreeEvents(*set_);
    incumbent_.Offer(*set_);
  }

  void StartWithoutMatrix() {
    workspace_.monitor().SetStage("dropping");
    set_->LimitSearches(kLocalWork);
    set_->MoveTo(workspace_.RigidSubset());
    FinishSearches(*set_);
    DropWhatGains(problem_, *set_);
    incumbent_.Offer(*set_);
  }

  // For networks on which the linear program takes too long.
  void BoundQuickly(bool with_tour) {
    if (!Open() || !MoveToIncumbent()) return;
    workspace_.monitor().SetStage("bounding");
    if (!FinishSearches(*set_)) return;
    Meter& meter = set_->meter();
    const std::vector<Transfer> flow = set_->GetFlow();
    if (!problem_.HasMinWidths())
      Bound(SpanningBound(problem_, set_->kept(), flow, set_->value(), meter));
    if (!with_tour || !Open()) return;
    Bound(TourBound(problem_, set_->GetWindows(), flow,
                    kTourWorkPerEvent * problem_.size(), meter));
  }

  void Branch(int64_t work) {
    workspace_.monitor().SetStage("proving");
    if (set_->MoveTo(problem_.required))
      BranchAndBound(problem_, *matrix_, *set_, work, incumbent_);
  }

  Workspace& workspace_;
  const Problem& problem_;
  const CostMatrix* matrix_;
  Incumbent incumbent_;

  std::unique_ptr<KeptSet> set_;
};

}  // namespace

absl::StatusOr<Choice> ChooseBest(Workspace& workspace,
                                  const MethodOptions& options) {
  const Problem& problem = workspace.problem();
  const ConcurrentSolution& concurrent = workspace.concurrent();
  if (!concurrent.optimal) return workspace.monitor().StopStatus();
  const bool dense = !options.matrix_free && workspace.MatrixPays();
  Meter meter(workspace.monitor());
  const Total bound =
      SpanningBound(problem, concurrent.windows.kept, concurrent.flow,
                    concurrent.windows.value, meter);
  if (bound == concurrent.windows.value && !problem.HasMinWidths()) {
    return Choice{.windows = concurrent.windows,
                  .upper_bound = bound,
                  .matrix_free = !dense};
  }
  LEEWAY_ASSIGN_OR_RETURN(
      const CostMatrix* matrix,
      dense ? workspace.Matrix("the best method") : nullptr);
  LEEWAY_ASSIGN_OR_RETURN(Evaluation full, workspace.FullSet(dense));
  if (!full.set) return Choice{.conflict = std::move(full.conflict)};
  return Best(workspace, matrix, std::move(full.set)).Run(options, bound);
}

}  // namespace leeway
