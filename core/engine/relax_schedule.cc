#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/engine/call.h"
#include "core/engine/engine.h"
#include "core/engine/plan.h"
#include "core/engine/plan_starts.h"
#include "core/formats/text/numbers.h"
#include "core/resources/chaining.h"

namespace leeway {
namespace {

// A checked plan and schedule. Tasks are numbered as the network's events.
struct ScheduledPlan {
  const v1::ResourcePlan& plan;
  const v1::Network& network;
  const EventIndex& events;
  std::vector<double> times;
  // Null for an event that starts no activity.
  std::vector<const v1::Activity*> activities;
};

Scale ChooseScale(const ScheduledPlan& scheduled) {
  ScaleChooser chooser;
  for (const double time : scheduled.times) chooser.Add(time);
  for (const v1::Activity& activity : scheduled.plan.activities()) {
    chooser.Add(activity.duration());
  }
  return chooser.Choose().value_or(Scale());
}

// Lags only spare links, so it is safe to round one down or leave it out.
std::vector<resources::Lag> ScaleLags(const ScheduledPlan& scheduled,
                                      const Scale& scale) {
  std::vector<resources::Lag> lags;
  const auto add = [&](int from, int to, double length) {
    if (std::abs(length) > scale.ToDouble(kMaxTick)) return;
    lags.push_back({from, to, scale.Floor(length)});
  };
  for (int i = 0; i < scheduled.network.constraints_size(); ++i) {
    const v1::Constraint& constraint = scheduled.network.constraints(i);
    const auto [source, target] = scheduled.events.ends(i);
    if (constraint.has_min()) add(source, target, constraint.min());
    if (constraint.has_max()) add(target, source, -constraint.max());
  }
  return lags;
}

// A task is rounded inward, so that thirds which meet do not seem to overlap.
resources::Project ToProject(const ScheduledPlan& scheduled) {
  const Scale scale = ChooseScale(scheduled);
  resources::Project project{.lags = ScaleLags(scheduled, scale)};
  HashMap<std::string_view, int> numbers;
  for (const v1::Resource& resource : scheduled.plan.resources()) {
    numbers[resource.name()] = static_cast<int>(project.capacities.size());
    project.capacities.push_back(resource.capacity());
  }
  for (int event = 0; event < scheduled.events.size(); ++event) {
    resources::Task& task = project.tasks.emplace_back();
    task.start = task.end = scale.Ceil(scheduled.times[event]);
    const v1::Activity* activity = scheduled.activities[event];
    if (activity == nullptr || activity->duration() == 0) continue;
    task.duration = std::max<Tick>(1, scale.Floor(activity->duration()));
    task.end = std::max(task.start + 1,
                        scale.Floor(scheduled.times[event]) + task.duration);
    for (const v1::Demand& demand : activity->demands()) {
      if (demand.amount() == 0) continue;
      task.usages.push_back({numbers[demand.resource()], demand.amount()});
    }
  }
  return project;
}

absl::Status Overloaded(const ScheduledPlan& scheduled,
                        const resources::Overload& overload) {
  std::vector<std::string> users;
  users.reserve(overload.users.size());
  for (const int user : overload.users) {
    users.push_back(Quoted(scheduled.events.name(user)));
  }
  const v1::Resource& resource = scheduled.plan.resources(overload.resource);
  return BadInput(
      "RESOURCE_OVERLOADED", "starts",
      absl::StrCat("the schedule overloads ", Quoted(resource.name()),
                   " at time ",
                   formats::FormatNumber(scheduled.times[overload.task]), ": ",
                   overload.load, " of ", resource.capacity(),
                   " units are in use, by ", Abridged(std::move(users))));
}

// Fills in the response's network and added precedences.
absl::Status Relax(const Engine& engine,
                   const v1::RelaxScheduleRequest& request,
                   const CallContext& context,
                   v1::RelaxScheduleResponse& response) {
  Call call(engine.limits(), context);
  LEEWAY_RETURN_IF_ERROR(call.Begin());
  Monitor& monitor = call.monitor();
  const v1::ResourcePlan& plan = request.plan();
  v1::Network& network = *response.mutable_network();
  LEEWAY_ASSIGN_OR_RETURN(network,
                          PlanToNetwork(plan, engine.limits(), monitor));
  const absl::StatusOr<EventIndex> events =
      EventIndex::Build(network, engine.limits(), monitor);
  if (!events.ok()) return BelowPlan(events.status());

  ScheduledPlan scheduled{plan, network, *events};
  LEEWAY_ASSIGN_OR_RETURN(
      scheduled.times,
      CompleteStarts(engine, request, network, *events, context));
  scheduled.activities.resize(events->size());
  for (const v1::Activity& activity : plan.activities()) {
    LEEWAY_ASSIGN_OR_RETURN(const int event, events->Find(activity.name(), ""));
    scheduled.activities[event] = &activity;
  }
  const resources::Project project = ToProject(scheduled);
  if (const auto overload = resources::FindOverload(project)) {
    return Overloaded(scheduled, *overload);
  }

  monitor.SetStage("chaining");
  LEEWAY_ASSIGN_OR_RETURN(const std::vector<resources::Link> links,
                          resources::Chain(project, monitor));
  for (const resources::Link& link : links) {
    v1::Precedence& added = *response.add_added_precedences();
    added.set_before(events->name(link.before));
    added.set_after(events->name(link.after));
    AddPrecedence(*scheduled.activities[link.before], added.after(),
                  "resource " + plan.resources(link.resource).name(), network);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::RelaxScheduleResponse> Engine::RelaxSchedule(
    const v1::RelaxScheduleRequest& request, const CallContext& context) const {
  v1::RelaxScheduleResponse response;
  LEEWAY_RETURN_IF_ERROR(Relax(*this, request, context, response));
  v1::AnalyzeRequest analyze;
  analyze.mutable_network()->Swap(response.mutable_network());
  *analyze.mutable_options() = request.options();
  absl::StatusOr<v1::AnalyzeResponse> analysis = Analyze(analyze, context);
  if (!analysis.ok()) return BelowPlan(analysis.status());
  *response.mutable_analysis() = *std::move(analysis);
  response.mutable_network()->Swap(analyze.mutable_network());
  // The network is the one that was analysed, also when it is used alone.
  if (request.options().has_horizon()) {
    *response.mutable_network()->mutable_horizon() =
        request.options().horizon();
  }
  return response;
}

}  // namespace leeway
