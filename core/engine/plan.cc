#include "core/engine/plan.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/engine/event_index.h"

namespace leeway {
namespace {

using NameSet = HashSet<std::string_view>;
using Activities = HashMap<std::string_view, const v1::Activity*>;

absl::Status CheckNotNegative(double value, const std::string& field) {
  LEEWAY_RETURN_IF_ERROR(ValidateTime(value, field));
  if (value >= 0) return absl::OkStatus();
  return BadInput("NUMBER_OUT_OF_RANGE", field, "must be 0 or more");
}

absl::StatusOr<NameSet> CheckResources(const v1::ResourcePlan& plan,
                                       const Limits& limits) {
  NameSet names;
  for (const v1::Resource& resource : plan.resources()) {
    const std::string field =
        absl::StrCat("plan.resources[", names.size(), "]");
    if (resource.name().empty()) {
      return BadInput("EMPTY_NAME", field + ".name", "a name is required");
    }
    // The name goes into labels, which have the same limit.
    v1::Event named;
    named.set_name(resource.name());
    LEEWAY_RETURN_IF_ERROR(ValidateEvent(named, limits, field));
    if (!names.insert(resource.name()).second) {
      return BadInput("DUPLICATE_RESOURCE", field + ".name",
                      Quoted(resource.name()) + " is declared twice");
    }
    LEEWAY_RETURN_IF_ERROR(
        CheckNotNegative(resource.capacity(), field + ".capacity"));
  }
  return names;
}

absl::Status CheckDemands(const v1::Activity& activity,
                          const NameSet& resources, const std::string& parent) {
  NameSet used;
  for (const v1::Demand& demand : activity.demands()) {
    const std::string field =
        absl::StrCat(parent, ".demands[", used.size(), "]");
    if (!resources.contains(demand.resource())) {
      return BadInput("UNKNOWN_RESOURCE", field + ".resource",
                      "unknown resource " + Quoted(demand.resource()) +
                          "; declare it under resources");
    }
    if (!used.insert(demand.resource()).second) {
      return BadInput("DUPLICATE_RESOURCE", field + ".resource",
                      Quoted(activity.name()) + " demands " +
                          Quoted(demand.resource()) + " twice; add them up");
    }
    LEEWAY_RETURN_IF_ERROR(
        CheckNotNegative(demand.amount(), field + ".amount"));
  }
  return absl::OkStatus();
}

v1::Event StartOf(const v1::Activity& activity) {
  v1::Event event;
  event.set_name(activity.name());
  if (!activity.agent().empty()) event.set_agent(activity.agent());
  return event;
}

absl::StatusOr<Activities> CheckActivities(const v1::ResourcePlan& plan,
                                           const Limits& limits, Meter& meter) {
  LEEWAY_ASSIGN_OR_RETURN(const NameSet resources,
                          CheckResources(plan, limits));
  Activities activities;
  for (const v1::Activity& activity : plan.activities()) {
    if (meter.Spend(64)) return meter.monitor().StopStatus();
    const std::string field =
        absl::StrCat("plan.activities[", activities.size(), "]");
    LEEWAY_RETURN_IF_ERROR(ValidateEvent(StartOf(activity), limits, field));
    if (!activities.try_emplace(activity.name(), &activity).second) {
      return BadInput("DUPLICATE_EVENT", field + ".name",
                      Quoted(activity.name()) + " is declared twice");
    }
    LEEWAY_RETURN_IF_ERROR(
        CheckNotNegative(activity.duration(), field + ".duration"));
    LEEWAY_RETURN_IF_ERROR(CheckDemands(activity, resources, field));
  }
  return activities;
}

void DeclareEvents(const v1::ResourcePlan& plan, const Activities& activities,
                   v1::Network& network) {
  NameSet declared;
  declared.insert(network.has_origin() ? std::string_view{network.origin()}
                                       : "z");
  // An empty name is left for the check of its constraint to report.
  declared.insert("");
  for (v1::Event& event : *network.mutable_events()) {
    declared.insert(event.name());
    const auto activity = activities.find(event.name());
    if (event.agent().empty() && activity != activities.end()) {
      event.MergeFrom(StartOf(*activity->second));
    }
  }
  for (const v1::Activity& activity : plan.activities()) {
    if (declared.insert(activity.name()).second) {
      *network.add_events() = StartOf(activity);
    }
  }
  if (!plan.network().events().empty()) return;
  for (const v1::Constraint& constraint : plan.network().constraints()) {
    for (const auto* name : {&constraint.source(), &constraint.target()}) {
      if (declared.insert(*name).second) network.add_events()->set_name(*name);
    }
  }
}

}  // namespace

absl::StatusOr<v1::Network> PlanToNetwork(const v1::ResourcePlan& plan,
                                          const Limits& limits,
                                          Monitor& monitor) {
  Meter meter(monitor);
  LEEWAY_ASSIGN_OR_RETURN(const Activities activities,
                          CheckActivities(plan, limits, meter));
  v1::Network network = plan.network();
  DeclareEvents(plan, activities, network);
  for (int i = 0; i < plan.precedences_size(); ++i) {
    if (meter.Spend(64)) return monitor.StopStatus();
    const v1::Precedence& precedence = plan.precedences(i);
    const auto before = activities.find(precedence.before());
    const bool known = before != activities.end();
    if (!known || !activities.contains(precedence.after())) {
      return BadInput(
          "UNKNOWN_EVENT",
          absl::StrCat("plan.precedences[", i, known ? "].after" : "].before"),
          "unknown activity " +
              Quoted(known ? precedence.after() : precedence.before()));
    }
    AddPrecedence(*before->second, precedence.after(), "precedence", network);
  }
  return network;
}

absl::Status BelowPlan(const absl::Status& status) {
  const std::string field = ErrorField(status);
  if (!field.starts_with("network")) return status;
  return MakeError(status.code(), ErrorReason(status), "plan." + field,
                   absl::StrCat("plan.", status.message()));
}

void AddPrecedence(const v1::Activity& before, const std::string& after,
                   std::string label, v1::Network& network) {
  v1::Constraint& constraint = *network.add_constraints();
  constraint.set_source(before.name());
  constraint.set_target(after);
  constraint.set_min(before.duration());
  constraint.set_label(std::move(label));
}

}  // namespace leeway
