#include "core/engine/plan_starts.h"

#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/base/error.h"
#include "core/engine/plan.h"
#include "core/formats/text/numbers.h"

namespace leeway {
namespace {

using formats::FormatNumber;
using GivenTimes = std::vector<std::optional<double>>;

absl::StatusOr<GivenTimes> IndexStarts(const v1::RelaxScheduleRequest& request,
                                       const EventIndex& events) {
  GivenTimes times(events.size());
  for (int i = 0; i < request.starts_size(); ++i) {
    const v1::EventTime& start = request.starts(i);
    const std::string field = absl::StrCat("starts[", i, "]");
    LEEWAY_ASSIGN_OR_RETURN(const int event,
                            events.Find(start.event(), field + ".event"));
    LEEWAY_RETURN_IF_ERROR(ValidateTime(start.time(), field + ".time"));
    if (std::exchange(times[event], start.time())) {
      return BadInput("DUPLICATE_EVENT", field + ".event",
                      Quoted(start.event()) + " has two starts");
    }
    if (event == kOrigin && start.time() != 0) {
      return BadInput("SCHEDULE_BREAKS_CONSTRAINT", field + ".time",
                      Quoted(start.event()) +
                          " is the origin and must start at 0; shift the "
                          "schedule so that it does");
    }
  }
  times[kOrigin] = 0;
  std::vector<std::string> missing;
  for (const v1::Activity& activity : request.plan().activities()) {
    LEEWAY_ASSIGN_OR_RETURN(const int event, events.Find(activity.name(), ""));
    if (!times[event] && activity.duration() > 0) {
      missing.push_back(Quoted(activity.name()));
    }
  }
  if (missing.empty()) return times;
  return BadInput("MISSING_START", "starts",
                  "no start is given for " + Abridged(std::move(missing)));
}

std::string Describe(const v1::Bound& bound) {
  if (bound.kind() == v1::BOUND_KIND_HORIZON_START) {
    return "the horizon starts at " + FormatNumber(-bound.max());
  }
  if (bound.kind() == v1::BOUND_KIND_HORIZON_END) {
    return "the horizon ends at " + FormatNumber(bound.max());
  }
  const v1::Constraint& constraint = bound.constraint();
  const bool is_min = bound.kind() == v1::BOUND_KIND_MIN;
  const std::string& label = constraint.label();
  return absl::StrCat(
      Quoted(constraint.target()), " must start at ",
      is_min ? "least " : "most ",
      FormatNumber(is_min ? constraint.min() : constraint.max()), " after ",
      Quoted(constraint.source()),
      label.empty() ? "" : " (" + Quoted(label) + ")");
}

absl::Status BrokenBounds(const v1::ConflictDetail& conflict,
                          const EventIndex& events, const GivenTimes& times) {
  std::vector<std::string> bounds;
  std::vector<std::string> starts;
  for (const v1::Bound& bound : conflict.cycle()) {
    if (bound.kind() != v1::BOUND_KIND_FIXED_TIME) {
      bounds.push_back(Describe(bound));
    }
    const int event = events.Find(bound.source(), "").value_or(kOrigin);
    if (event != kOrigin && times[event]) {
      starts.push_back(absl::StrCat(Quoted(bound.source()), " at ",
                                    FormatNumber(*times[event])));
    }
  }
  return BadInput(
      "SCHEDULE_BREAKS_CONSTRAINT", "starts",
      absl::StrCat("the schedule breaks the plan by ",
                   FormatNumber(conflict.shortfall()), ": ",
                   Abridged(std::move(bounds)),
                   starts.empty() ? ", which no schedule can meet"
                                  : ", but it has " + Abridged(starts)));
}

}  // namespace

std::string Abridged(std::vector<std::string> items) {
  constexpr size_t kShown = 5;
  if (items.size() > kShown + 1) {
    items[kShown] = absl::StrCat("and ", items.size() - kShown, " more");
    items.resize(kShown + 1);
  }
  return absl::StrJoin(items, ", ");
}

absl::StatusOr<std::vector<double>> CompleteStarts(
    const Engine& engine, const v1::RelaxScheduleRequest& request,
    const v1::Network& network, const EventIndex& events,
    const CallContext& context) {
  LEEWAY_ASSIGN_OR_RETURN(const GivenTimes given, IndexStarts(request, events));
  v1::CompleteScheduleRequest check;
  *check.mutable_network() = network;
  if (request.options().has_horizon() || !network.horizon().has_end()) {
    check.mutable_network()->clear_horizon();
  }
  *check.mutable_times() = request.starts();
  const absl::StatusOr<v1::CompleteScheduleResponse> completed =
      engine.CompleteSchedule(check, context);
  if (!completed.ok()) return BelowPlan(completed.status());
  if (!completed->consistent()) {
    return BrokenBounds(completed->conflict_detail(), events, given);
  }
  std::vector<double> times = {0};
  for (const v1::EventTime& entry : completed->schedule()) {
    times.push_back(entry.time());
  }
  return times;
}

}  // namespace leeway
