// The open step, from a network or from an exported state.

#include <algorithm>
#include <numeric>
#include <set>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/engine/analysis.h"
#include "core/engine/live/answers.h"
#include "core/engine/live/steps.h"
#include "core/engine/rounding.h"

namespace leeway {
namespace {

using PlanPointer = std::unique_ptr<LivePlan>;

// Begins the plan's first step. `held` is `written`, perhaps rounded.
bool Fill(const v1::Network& written, const v1::Network& held,
          const EventIndex& index, std::span<const int> ids, Monitor& monitor,
          LivePlan& plan) {
  plan.Begin();
  plan.network().BeginStep(kUnbounded, monitor);
  for (int event = 1; event < index.size(); ++event) {
    v1::Event declared = index.declaration(event);
    declared.set_name(index.name(event));
    plan.Declare(declared);
  }
  plan.PlaceEvents();
  Meter meter(monitor);
  for (int i = 0; i < written.constraints_size(); ++i) {
    const auto [source, target] = index.ends(i);
    plan.Measure(source, target, held.constraints(i));
    if (meter.Spend(64) || !plan.PutRule(ids[i], written.constraints(i), source,
                                         target, held.constraints(i))) {
      return false;
    }
  }
  return true;
}

// The model's scale, or a coarser one if that has too little room for edits.
absl::StatusOr<Scale> LiveScale(const Model& model, Monitor& monitor) {
  if (model.scale.digits() == 0 || !model.consistent()) return model.scale;
  LEEWAY_ASSIGN_OR_RETURN(const Ranges ranges,
                          ComputeRanges(model.graph, model.schedule, monitor));
  double ticks = model.longest_path / model.scale.resolution() / kPathRoom;
  const auto add = [&](Tick value) {
    if (std::abs(value) != kUnbounded)
      ticks = std::max(ticks, std::abs(static_cast<double>(value)));
  };
  for (const Arc& arc : model.graph.arcs()) add(arc.length);
  std::ranges::for_each(ranges.earliest, add);
  std::ranges::for_each(ranges.latest, add);
  int digits = model.scale.digits();
  for (; digits > 0 && ticks > (model.rounded ? kRoomyTicks : kMaxDecimalTicks);
       --digits) {
    ticks /= 10;
  }
  return Scale(digits);
}

// Leaves `plan` empty if the network is inconsistent.
absl::Status OpenNetwork(const v1::Network& network, v1::AnalyzeOptions options,
                         const Limits& limits, const CallContext& context,
                         PlanPointer& plan, v1::LiveResponse& response) {
  options.set_summary(true);
  options.clear_pair_metrics();
  options.clear_bottlenecks();
  std::optional<Analysis> analysis;
  analysis.emplace(network, options, v1::METHOD_CONCURRENT, limits, context);
  LEEWAY_RETURN_IF_ERROR(analysis->Prepare());
  const Model* model = &analysis->model();
  LEEWAY_ASSIGN_OR_RETURN(Scale scale, LiveScale(*model, analysis->monitor()));
  const bool rounded = model->rounded || scale.digits() < model->scale.digits();
  v1::Network copy;
  if (rounded && model->consistent()) {
    copy = network;
    if (model->horizon) *copy.mutable_horizon() = *model->horizon;
    RoundOutward(scale, copy);
    options.clear_horizon();
    analysis.emplace(copy, options, v1::METHOD_CONCURRENT, limits, context);
    LEEWAY_RETURN_IF_ERROR(analysis->Prepare());
    model = &analysis->model();
  }
  LEEWAY_RETURN_IF_ERROR(analysis->Solve());
  v1::AnalyzeResponse& outcome = analysis->response();
  if (!outcome.consistent()) {
    response.mutable_conflict()->Swap(outcome.mutable_conflict());
    response.mutable_conflict_detail()->Swap(outcome.mutable_conflict_detail());
    response.mutable_precision()->Swap(outcome.mutable_precision());
    return absl::OkStatus();
  }

  // The time limit is for choosing the windows, and may be used up.
  Call call(limits, context);
  plan = std::make_unique<LivePlan>(
      model->events.name(kOrigin), model->horizon, model->scale,
      rounded || outcome.precision().rounded(), options.policies());
  std::vector<int> ids(network.constraints_size());
  std::iota(ids.begin(), ids.end(), 0);
  if (!Fill(network, *model->network, model->events, ids, call.monitor(),
            *plan) ||
      !plan->network().UpdateRanges()) {
    return call.monitor().StopStatus();
  }
  LEEWAY_RETURN_IF_ERROR(plan->CheckRanges("open.network"));
  if (plan->network().SetWindows(analysis->windows()))
    return absl::InternalError("the first windows are not independent");
  return call.monitor().stopped() ? call.monitor().StopStatus()
                                  : absl::OkStatus();
}

absl::Status BadState(const std::string& field, const std::string& message) {
  return BadInput("BAD_STATE", "open.state" + field,
                  message + "; open a state as it was exported");
}

absl::Status CheckIds(const v1::LiveState& state) {
  if (state.constraint_ids_size() != state.network().constraints_size())
    return BadState(".constraint_ids", "there must be one id per constraint");
  if (state.next_constraint_id() < 0)
    return BadState(".next_constraint_id", "an id cannot be negative");
  std::set<int> seen;
  for (const int id : state.constraint_ids()) {
    if (id < 0 || id >= state.next_constraint_id() || !seen.insert(id).second) {
      return BadState(".constraint_ids",
                      absl::StrCat("the id ", id,
                                   " is negative, repeated, or "
                                   "not below next_constraint_id"));
    }
  }
  return absl::OkStatus();
}

// The coarsest scale that holds a state whose network is `model`.
absl::StatusOr<Scale> StateScale(const v1::LiveState& state,
                                 const Model& model) {
  ScaleChooser chooser;
  const auto add = [&](const char* list, int index, double start, double end) {
    for (const double time : {start, end}) {
      if (!ValidateTime(time, "").ok())
        return ValidateTime(
            time, ItemField(absl::StrCat("open.state.", list), index));
      chooser.Add(time);
    }
    return absl::OkStatus();
  };
  for (int i = 0; i < state.windows_size(); ++i) {
    const v1::Window& window = state.windows(i);
    LEEWAY_RETURN_IF_ERROR(add("windows", i, window.start(), window.end()));
  }
  for (int i = 0; i < state.commitments_size(); ++i) {
    const v1::LiveCommit& commit = state.commitments(i);
    LEEWAY_RETURN_IF_ERROR(add("commitments", i, commit.start(), commit.end()));
  }
  for (const Arc& arc : model.graph.arcs())
    chooser.Add(model.scale.ToDouble(arc.length));
  for (const Tick width : model.min_widths)
    chooser.Add(model.scale.ToDouble(width));
  if (model.horizon) {
    chooser.Add(model.horizon->start());
    chooser.Add(model.horizon->end());
  }
  return chooser.Choose(model.longest_path, static_cast<Tick>(kMaxDecimalTicks))
      .value_or(Scale());
}

absl::StatusOr<Windows> ReadWindows(const v1::LiveState& state,
                                    const LivePlan& plan) {
  const Scale& scale = plan.header().scale;
  if (state.windows_size() != plan.size() - 1)
    return BadState(".windows", "there must be one entry per event");
  Windows windows = {.kept = {0}, .start = {0}, .end = {0}};
  for (int i = 0; i < state.windows_size(); ++i) {
    const v1::Window& window = state.windows(i);
    if (window.event() != plan.name(i + 1)) {
      return BadState(ItemField(".windows", i),
                      "this must be the entry of " + Quoted(plan.name(i + 1)));
    }
    if (window.has_start() != window.kept() ||
        window.has_end() != window.kept())
      return BadState(ItemField(".windows", i),
                      "a start and an end belong to kept events, and to all");
    windows.kept.push_back(window.kept() ? 1 : 0);
    windows.start.push_back(scale.Ceil(window.start()));
    windows.end.push_back(scale.Floor(window.end()));
  }
  return windows;
}

absl::Status OpenState(const v1::LiveState& state, bool policies,
                       const Limits& limits, const CallContext& context,
                       PlanPointer& plan) {
  if (state.version() != kLiveStateVersion) {
    return BadInput(
        "BAD_STATE", "open.state.version",
        absl::StrCat("this version of Leeway opens states of version ",
                     kLiveStateVersion, ", not ", state.version()));
  }
  LEEWAY_RETURN_IF_ERROR(CheckIds(state));
  const v1::Network& network = state.network();
  if (network.horizon().has_factor())
    return BadState(".network.horizon", "the horizon must have an end");
  Call call(limits, context);
  Monitor& monitor = call.monitor();
  LEEWAY_ASSIGN_OR_RETURN(Model model,
                          Model::Build(network, nullptr, "", limits, monitor));
  LEEWAY_ASSIGN_OR_RETURN(const Scale scale, StateScale(state, model));
  if (model.horizon) RoundOutward(scale, *model.horizon);
  for (const v1::Window& window : state.windows())
    policies |= window.has_policy();
  plan = std::make_unique<LivePlan>(model.events.name(kOrigin), model.horizon,
                                    scale, model.rounded, policies);
  bool consistent = Fill(network, network, model.events,
                         {state.constraint_ids().data(),
                          static_cast<size_t>(state.constraint_ids_size())},
                         monitor, *plan);
  plan->SkipIdsTo(state.next_constraint_id());
  for (int i = 0; consistent && i < state.commitments_size(); ++i) {
    const v1::LiveCommit& commit = state.commitments(i);
    LEEWAY_ASSIGN_OR_RETURN(
        const int event,
        ValidateCommit(*plan, commit, ItemField("open.state.commitments", i)));
    consistent = plan->Commit(event, commit.start(), EndOf(commit));
  }
  if (!consistent || !plan->network().UpdateRanges()) {
    if (monitor.stopped()) return monitor.StopStatus();
    return BadState("", "the constraints and commitments conflict");
  }
  LEEWAY_RETURN_IF_ERROR(plan->CheckRanges("open.state"));
  LEEWAY_ASSIGN_OR_RETURN(const Windows windows, ReadWindows(state, *plan));
  if (const std::optional<int> broken = plan->network().SetWindows(windows)) {
    return BadState(ItemField(".windows", *broken - 1),
                    "the window of " + Quoted(plan->name(*broken)) +
                        " is too narrow, or not independent of the others");
  }
  return monitor.stopped() ? monitor.StopStatus() : absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::LiveResponse> OpenPlan(const v1::LiveOpen& open,
                                          const Limits& limits,
                                          const CallContext& context,
                                          PlanPointer& plan) {
  v1::LiveResponse response;
  PlanPointer opened;
  if (open.has_state()) {
    LEEWAY_RETURN_IF_ERROR(OpenState(open.state(), open.options().policies(),
                                     limits, context, opened));
  } else if (open.has_network()) {
    LEEWAY_RETURN_IF_ERROR(OpenNetwork(open.network(), open.options(), limits,
                                       context, opened, response));
  } else {
    return BadInput("BAD_STEP", "open", "give a network or an exported state");
  }
  if (!opened) return response;
  opened->Count();
  opened->MergeTo(0);
  response.set_accepted(true);
  WriteTotals(*opened, response);
  WriteAllAgents(*opened, response);
  if (!open.options().summary())
    WriteAllWindows(*opened, *response.mutable_windows());
  plan = std::move(opened);
  return response;
}

}  // namespace leeway
