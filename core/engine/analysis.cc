#include "core/engine/analysis.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/engine/explain.h"
#include "core/engine/fair_share.h"
#include "core/engine/write_windows.h"
#include "core/flow/bottlenecks.h"
#include "core/matrix/pair_metrics.h"

namespace leeway {
namespace {

double Quotient(Total a, Total b) {
  return static_cast<double>(a) / static_cast<double>(b);
}

}  // namespace

Analysis::Analysis(const v1::Network& network,
                   const v1::AnalyzeOptions& options, v1::Method fallback,
                   const Limits& limits, const CallContext& context)
    : network_(network),
      options_(options),
      method_(options.method() == v1::METHOD_UNSPECIFIED ? fallback
                                                         : options.method()),
      limits_(limits),
      call_(limits, context,
            options.has_time_limit_seconds()
                ? std::optional(options.time_limit_seconds())
                : std::nullopt) {}

absl::Status Analysis::Prepare() {
  LEEWAY_RETURN_IF_ERROR(ValidateOptions(options_));
  LEEWAY_RETURN_IF_ERROR(call_.Begin());
  LEEWAY_ASSIGN_OR_RETURN(
      model_,
      Model::Build(network_,
                   options_.has_horizon() ? &options_.horizon() : nullptr,
                   "options.horizon", limits_, monitor()));
  LEEWAY_ASSIGN_OR_RETURN(required_, RequiredEvents(model_, options_));
  return model_.Check(monitor());
}

absl::Status Analysis::Solve(const Finisher& finish) {
  response_.set_event_count(model_.events.size() - 1);
  response_.set_constraint_count(network_.constraints_size());
  if (model_.horizon) *response_.mutable_horizon() = *model_.horizon;
  if (!DescribeOutcome(model_, response_)) return absl::OkStatus();

  LEEWAY_ASSIGN_OR_RETURN(
      Problem posed, Pose(model_, std::move(required_), units_, monitor()));
  problem_ = std::make_unique<Problem>(std::move(posed));
  *response_.mutable_precision() = model_.precision();
  call_.SetUnits(units_);
  if (options_.pair_metrics()) {
    LEEWAY_RETURN_IF_ERROR(CostMatrix::CheckFits(
        *problem_, limits_.max_matrix_bytes, "computing the pair metrics"));
  }
  monitor().SetUpperBound(problem_->Naive());
  Workspace workspace(*problem_, Threads(), limits_.max_matrix_bytes,
                      monitor());
  // These come before the method, which may use up all the time. A limit leaves
  // them out of the answer.
  WriteConcurrent(workspace).IgnoreError();
  if (options_.pair_metrics()) WritePairMetrics(workspace).IgnoreError();

  const bool fair = options_.fairness() != v1::FAIRNESS_UNSPECIFIED;
  // The linear program is the slower of the two.
  if (fair)
    call_.Reserve(options_.fairness() == v1::FAIRNESS_AGENTS ? 0.5 : 0.25);
  const bool search_on = finish && !fair && method_ == v1::METHOD_BEST;
  if (search_on) call_.Reserve(0.1);
  LEEWAY_ASSIGN_OR_RETURN(
      choice_, Choose(workspace, ToMethodOptions(options_, method_)));
  if (!choice_.conflict.empty()) {
    response_.set_consistent(false);
    response_.clear_pair_metrics();
    return DescribeWidthConflict(model_, *problem_, choice_.conflict, monitor(),
                                 *response_.mutable_conflict(),
                                 *response_.mutable_conflict_detail());
  }
  monitor().SetValue(choice_.windows.value);
  monitor().SetUpperBound(choice_.upper_bound);
  if (fair) LEEWAY_RETURN_IF_ERROR(MakeFair());
  if (search_on) call_.UseReserve();
  if (finish) {
    finish(choice_.windows,
           search_on && choice_.windows.value < choice_.upper_bound);
  }
  // Fair windows may be in other units, and are worth no more.
  if (!fair) monitor().SetValue(choice_.windows.value);
  monitor().SetStage("done");
  monitor().Report();
  if (const std::optional<v1::Limit> limit = call_.FiredLimit())
    response_.set_limit(*limit);
  response_.set_naive(units_(problem_->Naive()));
  WriteImproved();
  WriteAgentTotals(model_, *problem_, choice_.windows, units_,
                   *response_.mutable_agents());
  if (options_.summary()) return absl::OkStatus();
  WriteWindows(model_, *problem_, choice_.windows,
               *response_.mutable_windows());
  if (options_.policies()) {
    WritePolicies(model_, *problem_, choice_.windows,
                  *response_.mutable_windows());
  }
  return absl::OkStatus();
}

// If a limit cuts this short, the windows stay as the method chose them.
absl::Status Analysis::MakeFair() {
  call_.UseReserve();
  v1::FairShare share;
  const absl::StatusOr<Tick> factor =
      ShareFairly(options_.fairness(), model_, *problem_, units_,
                  choice_.windows, share, monitor());
  if (!factor.ok())
    return monitor().stopped() ? absl::OkStatus() : factor.status();
  choice_.upper_bound *= *factor;
  if (concurrent_) *concurrent_ *= *factor;
  *response_.mutable_fair_share() = share;
  *response_.mutable_precision() = model_.precision();
  return absl::OkStatus();
}

int Analysis::Threads() const {
  if (options_.threads() == 0) return limits_.max_threads;
  return std::min(options_.threads(), limits_.max_threads > 0
                                          ? limits_.max_threads
                                          : AvailableCores());
}

absl::Status Analysis::WriteConcurrent(const Workspace& workspace) {
  const ConcurrentSolution& solution = workspace.concurrent();
  if (!solution.optimal) return absl::OkStatus();
  if (!problem_->HasMinWidths()) {
    concurrent_ = solution.windows.value;
    return WriteBottlenecks(solution.flow);
  }
  LEEWAY_ASSIGN_OR_RETURN(const Evaluation all,
                          workspace.Evaluate(solution.windows.kept));
  if (!all.set) return absl::OkStatus();
  concurrent_ = all.set->value();
  return WriteBottlenecks(all.set->GetFlow());
}

absl::Status Analysis::WriteBottlenecks(const std::vector<Transfer>& flow) {
  if (options_.bottlenecks() == 0) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const std::vector<int64_t> on_arc,
                          FlowOnArcs(*problem_, flow, monitor()));
  std::vector<int> arcs;
  for (int arc = 0; arc < std::ssize(on_arc); ++arc) {
    if (on_arc[arc] > 0) arcs.push_back(arc);
  }
  // On equal worth, first the bound that can give most before the ranges of its
  // events take over.
  const auto rank = [&](int arc) {
    const auto [from, to, length] = problem_->graph.arcs()[arc];
    const Ranges& ranges = problem_->ranges;
    return std::pair(on_arc[arc],
                     ranges.latest[to] - ranges.earliest[from] - length);
  };
  std::stable_sort(arcs.begin(), arcs.end(),
                   [&](int a, int b) { return rank(a) > rank(b); });
  arcs.resize(std::min<size_t>(arcs.size(), options_.bottlenecks()));
  for (const int arc : arcs) {
    v1::Bottleneck& bottleneck = *response_.add_bottlenecks();
    *bottleneck.mutable_bound() = DescribeArc(model_, problem_->graph, arc);
    bottleneck.set_worth(Scale().ToDouble(
        Total{on_arc[arc]} * units_.weight_step, units_.weight));
  }
  return absl::OkStatus();
}

absl::Status Analysis::WritePairMetrics(Workspace& workspace) {
  LEEWAY_ASSIGN_OR_RETURN(const CostMatrix* matrix,
                          workspace.Matrix("computing the pair metrics"));
  LEEWAY_ASSIGN_OR_RETURN(
      const PairMetrics metrics,
      ComputePairMetrics(*matrix, units_.time.resolution(), monitor()));
  v1::PairMetrics& out = *response_.mutable_pair_metrics();
  out.set_hunsberger_flexibility(
      units_.time.ToDouble(metrics.flexibility, Scale()));
  out.set_rms_rigidity(metrics.rms_rigidity);
  return absl::OkStatus();
}

void Analysis::WriteImproved() {
  const Total value = choice_.windows.value;
  const int events = problem_->size() - 1;
  const int kept = choice_.windows.KeptCount();
  v1::Improved& improved = *response_.mutable_improved();
  improved.set_method(method_);
  improved.set_value(units_(value));
  improved.set_upper_bound(units_(choice_.upper_bound));
  improved.set_optimal(value == choice_.upper_bound);
  if (value > 0 || improved.optimal()) {
    improved.set_gap(
        improved.optimal() ? 0 : Quotient(choice_.upper_bound - value, value));
  }
  if (concurrent_) response_.set_concurrent(units_(*concurrent_));
  if (concurrent_ && *concurrent_ > 0)
    improved.set_ratio(Quotient(value, *concurrent_));
  improved.set_kept_count(kept);
  improved.set_dropped_count(events - kept);
  improved.set_reduction(events == 0 ? 0 : Quotient(events - kept, events));
  if (choice_.threshold) improved.set_threshold(*choice_.threshold);
  improved.set_matrix_free(choice_.matrix_free);
}

}  // namespace leeway
