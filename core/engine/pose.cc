#include "core/engine/pose.h"

#include <cmath>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"

namespace leeway {
namespace {

absl::Status CheckBounded(const Model& model, const Ranges& ranges) {
  constexpr int kMaxNamed = 5;
  int count = 0;
  std::string names;
  for (int event = 1; event < model.events.size(); ++event) {
    const bool no_earliest = ranges.earliest[event] == -kUnbounded;
    const bool no_latest = ranges.latest[event] == kUnbounded;
    if ((!no_earliest && ranges.earliest[event] < -kMaxTick) ||
        (!no_latest && ranges.latest[event] > kMaxTick)) {
      return BadInput("NUMBER_OUT_OF_RANGE", "network",
                      "the times of " + Quoted(model.events.name(event)) +
                          " go beyond 2^53 (about 9e15); use a coarser unit of "
                          "time, or a horizon");
    }
    if ((!no_earliest && !no_latest) || ++count > kMaxNamed) continue;
    absl::StrAppend(&names, count > 1 ? ", " : "",
                    Quoted(model.events.name(event)), " has no ",
                    !no_latest    ? "earliest"
                    : no_earliest ? "earliest or latest"
                                  : "latest",
                    " time");
  }
  if (count == 0) return absl::OkStatus();
  if (count > kMaxNamed)
    absl::StrAppend(&names, ", and ", count - kMaxNamed,
                    " more events are unbounded");
  return MakeError(absl::StatusCode::kInvalidArgument, "UNBOUNDED_EVENTS",
                   "network",
                   absl::StrCat("flexibility is unbounded: ", names,
                                ". Add bounds from the origin ",
                                Quoted(model.events.name(kOrigin)),
                                ", or bound every event with a horizon "
                                "(--horizon 600, or --horizon 1.5x "
                                "for 1.5 times the shortest plan)"));
}

void SetWeights(Model& model, Problem& problem, Units& units) {
  const auto weight = [&](int event) {
    const v1::Event& declaration = model.events.declaration(event);
    return declaration.has_weight() ? declaration.weight() : 1.0;
  };
  ScaleChooser chooser;
  bool weighted = false;
  for (int event = 1; event < problem.size(); ++event)
    weighted |= weight(event) != 1;
  if (!weighted) return;
  for (int event = 1; event < problem.size(); ++event)
    chooser.Add(weight(event));
  units.weight = chooser.Choose(0, kMaxWeightTicks).value_or(Scale());
  int64_t step = 0;
  for (int event = 1; event < problem.size(); ++event) {
    const std::optional<Tick> exact = units.weight.Exact(weight(event));
    model.rounded |= !exact;
    problem.weights[event] =
        exact.value_or(std::llround(weight(event) / units.weight.resolution()));
    step = std::gcd(step, problem.weights[event]);
  }
  if (step == 0) return;
  units.weight_step = step;
  for (int64_t& entry : problem.weights) entry /= step;
}

}  // namespace

absl::Status ValidateOptions(const v1::AnalyzeOptions& options) {
  constexpr int kMaxPercents = 100;
  const auto bad = [](const char* name, const char* message) {
    return BadInput("BAD_OPTION", absl::StrCat("options.", name), message);
  };
  if (!v1::Method_IsValid(options.method()))
    return bad("method", "this version knows no such method");
  if (!v1::Fairness_IsValid(options.fairness()))
    return bad("fairness", "this version knows no such fairness");
  if (options.has_time_limit_seconds() && !(options.time_limit_seconds() > 0)) {
    return bad("time_limit_seconds", "a time limit must be above 0");
  }
  if (options.threads() < 0) return bad("threads", "cannot be negative");
  if (options.bottlenecks() < 0)
    return bad("bottlenecks", "cannot be negative");
  if (options.tight_percents_size() > kMaxPercents)
    return bad("tight_percents", "at most 100 are allowed");
  for (const double percent : options.tight_percents()) {
    if (!(percent > 0 && percent <= 100))
      return bad("tight_percents", "each must be above 0 and at most 100");
  }
  return absl::OkStatus();
}

MethodOptions ToMethodOptions(const v1::AnalyzeOptions& options,
                              v1::Method fallback) {
  MethodOptions result{.tight_percents = {options.tight_percents().begin(),
                                          options.tight_percents().end()},
                       .until_stopped = options.has_time_limit_seconds(),
                       .matrix_free = options.matrix_free()};
  switch (options.method() == v1::METHOD_UNSPECIFIED ? fallback
                                                     : options.method()) {
    case v1::METHOD_CONCURRENT:
      result.method = Method::kConcurrent;
      break;
    case v1::METHOD_RIGID:
      result.method = Method::kRigid;
      break;
    case v1::METHOD_TIGHT:
      result.method = Method::kTight;
      break;
    case v1::METHOD_GREEDY:
      result.method = Method::kGreedy;
      break;
    case v1::METHOD_SUBSET:
      result.method = Method::kSubset;
      break;
    default:
      result.method = Method::kBest;
  }
  return result;
}

absl::StatusOr<std::vector<char>> RequiredEvents(
    const Model& model, const v1::AnalyzeOptions& options) {
  std::vector<char> required(model.events.size());
  for (int i = 0; i < options.keep_size(); ++i) {
    LEEWAY_ASSIGN_OR_RETURN(
        const int event,
        model.events.Find(options.keep(i), ItemField("options.keep", i)));
    required[event] = 1;
  }
  required[kOrigin] = 0;
  for (int event = 1; event < model.events.size(); ++event) {
    if (model.events.declaration(event).min_width() > 0) required[event] = 1;
  }
  return required;
}

absl::StatusOr<Problem> Pose(Model& model, std::vector<char> required,
                             Units& units, Monitor& monitor) {
  LEEWAY_ASSIGN_OR_RETURN(Ranges ranges,
                          ComputeRanges(model.graph, model.schedule, monitor));
  LEEWAY_RETURN_IF_ERROR(CheckBounded(model, ranges));
  Problem problem(std::move(model.graph), std::move(ranges));
  problem.required = std::move(required);
  problem.min_widths = model.min_widths;
  units = {.time = model.scale};
  SetWeights(model, problem, units);
  return problem;
}

}  // namespace leeway
