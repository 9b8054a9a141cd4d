#include "core/engine/model.h"

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/network/conflict.h"
#include "core/network/consistency.h"
#include "core/network/ranges.h"

namespace leeway {
namespace {

bool HasMax(const v1::Constraint& constraint) {
  return constraint.has_max() && std::isfinite(constraint.max());
}
bool HasMin(const v1::Constraint& constraint) {
  return constraint.has_min() && std::isfinite(constraint.min());
}

absl::Status TooLarge() {
  return BadInput(
      "NUMBER_OUT_OF_RANGE", "network",
      "the bounds add up to more than can be computed exactly (about 5e17); "
      "use a "
      "coarser unit of time, or leave out bounds that stand for infinity");
}

// A simple path leaves each event once, and so meets the origin's far larger
// bounds, such as dates, at most twice.
ScaleChooser Survey(Model& model) {
  ScaleChooser chooser;
  std::vector<double> longest(model.events.size());
  const auto add = [&](int from, int to, double length) {
    chooser.Add(length);
    double& entry = longest[to == kOrigin ? kOrigin : from];
    entry = std::max(entry, std::abs(length));
  };
  for (int i = 0; i < model.network->constraints_size(); ++i) {
    const v1::Constraint& constraint = model.network->constraints(i);
    const auto [source, target] = model.events.ends(i);
    if (HasMax(constraint)) add(source, target, constraint.max());
    if (HasMin(constraint)) add(target, source, constraint.min());
  }
  if (model.horizon) {
    add(kOrigin, kOrigin, model.horizon->start());
    add(kOrigin, kOrigin, model.horizon->end());
  }
  model.longest_path = 2 * longest[kOrigin];
  for (int event = 1; event < model.events.size(); ++event) {
    const double width = model.events.declaration(event).min_width();
    if (width > 0) chooser.Add(width);
    model.longest_path += longest[event] + width;
  }
  return chooser;
}

// Rounds up: outward for an upper bound.
Tick UpperTicks(Model& model, double value) {
  if (const std::optional<Tick> exact = model.scale.Exact(value)) return *exact;
  model.rounded = true;
  return model.scale.Ceil(value);
}

void BuildGraph(Model& model, const Scale& scale) {
  model.scale = scale;
  const int size = model.events.size();
  const auto count = static_cast<size_t>(model.network->constraints_size());
  std::vector<Arc> arcs;
  arcs.reserve(2 * (count + (model.horizon ? size : 0)));
  model.constraint_of_arc.clear();
  model.constraint_of_arc.reserve(2 * count);
  model.rounded = false;
  for (int i = 0; i < model.network->constraints_size(); ++i) {
    const v1::Constraint& constraint = model.network->constraints(i);
    const auto [source, target] = model.events.ends(i);
    if (HasMax(constraint))
      arcs.push_back({source, target, UpperTicks(model, constraint.max())});
    if (HasMin(constraint))
      arcs.push_back({target, source, UpperTicks(model, -constraint.min())});
    while (model.constraint_of_arc.size() < arcs.size())
      model.constraint_of_arc.push_back(i);
  }
  if (model.horizon) {
    const Tick after = UpperTicks(model, model.horizon->end());
    const Tick before = UpperTicks(model, -model.horizon->start());
    for (int event = 1; event < size; ++event) {
      if (model.horizon->has_end()) arcs.push_back({kOrigin, event, after});
      arcs.push_back({event, kOrigin, before});
    }
  }
  model.min_widths.assign(size, 0);
  for (int event = 1; event < size; ++event) {
    const double width = model.events.declaration(event).min_width();
    if (width > 0) model.min_widths[event] = -UpperTicks(model, -width);
  }
  model.first_fixed_arc = static_cast<int>(arcs.size());
  model.graph = Graph(size, std::move(arcs));
}

// The finest scale on which even the longest path is an exact double.
Scale SafeScale(const ScaleChooser& chooser, double longest_path) {
  constexpr Tick kHeadroom = kMaxPathLength / kMaxTick;
  return chooser.Choose(longest_path * kHeadroom).value_or(Scale());
}

// Times must be exact doubles. They mostly stay far below the longest path, so
// digits are given up only if they do not.
absl::Status ScaleAndBuild(Model& model, Monitor& monitor) {
  const ScaleChooser chooser = Survey(model);
  const std::optional<Scale> finest = chooser.Choose(model.longest_path);
  if (!finest) return TooLarge();
  BuildGraph(model, *finest);
  const Scale safe = SafeScale(chooser, model.longest_path);
  if (safe.digits() == finest->digits()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const Consistency check,
                          CheckConsistency(model.graph, monitor));
  if (!check.consistent()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const Ranges ranges,
                          ComputeRanges(model.graph, check.schedule, monitor));
  const auto too_far = [](Tick time) {
    return std::abs(time) > kMaxTick && std::abs(time) != kUnbounded;
  };
  if (std::any_of(ranges.earliest.begin(), ranges.earliest.end(), too_far) ||
      std::any_of(ranges.latest.begin(), ranges.latest.end(), too_far)) {
    BuildGraph(model, safe);
  }
  return absl::OkStatus();
}

// With only the horizon's start in force, the earliest schedule is the
// shortest plan. An inconsistent network keeps its factor.
absl::Status ResolveFactor(Model& model, v1::Horizon& horizon,
                           std::string_view field, Monitor& monitor) {
  LEEWAY_ASSIGN_OR_RETURN(const Consistency check,
                          CheckConsistency(model.graph, monitor));
  if (!check.consistent()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const Ranges ranges,
                          ComputeRanges(model.graph, check.schedule, monitor));
  const Tick start = model.scale.Floor(horizon.start());
  Tick last = start;
  for (int event = 1; event < model.graph.size(); ++event)
    last = std::max(last, ranges.earliest[event]);
  const double length = model.scale.ToDouble(last - start);
  // Counted from the plan's end, so that a factor of 1 gives exactly that.
  horizon.set_end(model.scale.ToDouble(last) +
                  (horizon.factor() * length - length));
  LEEWAY_RETURN_IF_ERROR(ValidateTime(horizon.end(), field));
  return ScaleAndBuild(model, monitor);
}

}  // namespace

absl::StatusOr<Model> Model::Build(const v1::Network& network,
                                   const v1::Horizon* horizon,
                                   std::string_view horizon_field,
                                   const Limits& limits, Monitor& monitor) {
  monitor.SetStage("validating");
  Model model;
  model.network = &network;
  if (horizon == nullptr && network.has_horizon()) {
    horizon = &network.horizon();
    horizon_field = "network.horizon";
  }
  if (horizon != nullptr) {
    LEEWAY_RETURN_IF_ERROR(ValidateHorizon(*horizon, horizon_field));
    model.horizon = *horizon;
  }
  LEEWAY_ASSIGN_OR_RETURN(model.events,
                          EventIndex::Build(network, limits, monitor));
  LEEWAY_RETURN_IF_ERROR(ScaleAndBuild(model, monitor));
  if (model.horizon && model.horizon->has_factor()) {
    LEEWAY_RETURN_IF_ERROR(
        ResolveFactor(model, *model.horizon, horizon_field, monitor));
  }
  return model;
}

absl::Status Model::Fix(std::span<const FixedTime> times) {
  ScaleChooser chooser;
  for (const FixedTime& fixed : times) chooser.Add(fixed.time);
  longest_path += 2 * chooser.largest();
  if (longest_path / scale.resolution() > kMaxPathLength ||
      chooser.largest() / scale.resolution() > kMaxTick) {
    return BadInput("NUMBER_OUT_OF_RANGE", "times",
                    "a time is too large for this network's resolution");
  }
  // The bounds stay as they were rounded, so windows computed from them hold.
  const Scale finer = SafeScale(chooser, longest_path);
  std::vector<Arc> arcs = graph.arcs();
  for (; scale.digits() < finer.digits(); scale = Scale(scale.digits() + 1)) {
    for (Arc& arc : arcs) arc.length *= 10;
    for (Tick& width : min_widths) width *= 10;
  }
  for (const FixedTime& fixed : times) {
    arcs.push_back({kOrigin, fixed.event, UpperTicks(*this, fixed.time)});
    arcs.push_back({fixed.event, kOrigin, UpperTicks(*this, -fixed.time)});
  }
  graph = Graph(graph.size(), std::move(arcs));
  return absl::OkStatus();
}

absl::Status Model::Check(Monitor& monitor) {
  monitor.SetStage("consistency");
  LEEWAY_ASSIGN_OR_RETURN(Consistency check, CheckConsistency(graph, monitor));
  schedule = std::move(check.schedule);
  if (check.consistent()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(conflict,
                          MinimizeConflict(graph, constraint_of_arc,
                                           std::move(check.cycle), monitor));
  return absl::OkStatus();
}

v1::Precision Model::precision() const {
  v1::Precision precision;
  precision.set_resolution(scale.ToDouble(1));
  precision.set_rounded(rounded);
  return precision;
}

}  // namespace leeway
