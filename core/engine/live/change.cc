// The edit and commit steps.

#include <limits>
#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/engine/call.h"
#include "core/engine/event_index.h"
#include "core/engine/live/answers.h"
#include "core/engine/live/conflicts.h"
#include "core/engine/live/steps.h"

namespace leeway {
namespace {

// What the two steps share.
class Change {
 public:
  Change(const char* field, int64_t arcs, const Limits& limits,
         const CallContext& context, LivePlan& plan)
      : field_(field),
        limits_(limits),
        context_(context),
        plan_(plan),
        call_(limits, context),
        old_scale_(plan.header().scale) {
    plan.network().BeginStep(arcs, call_.monitor());
  }

  absl::StatusOr<v1::LiveResponse> Refuse(std::optional<int> last_id) {
    if (call_.monitor().stopped()) return call_.monitor().StopStatus();
    return ExplainCycle(plan_, last_id, limits_, context_);
  }

  absl::StatusOr<v1::LiveResponse> Finish(int committed) {
    if (!plan_.network().UpdateRanges()) return Refuse(std::nullopt);
    LEEWAY_RETURN_IF_ERROR(plan_.CheckRanges(field_));
    if (!plan_.network().UpdateWindows()) {
      if (call_.monitor().stopped()) return call_.monitor().StopStatus();
      return ExplainWidths(plan_, limits_, context_);
    }
    plan_.Count();
    const Table<LiveEvent>& events = plan_.graph().events;
    Earlier earlier = {old_scale_, events.old_size()};
    for (const auto& [event, stamp, old] : events.old_items())
      earlier.events.emplace_back(event, old);
    v1::LiveResponse response;
    response.set_accepted(true);
    WriteChanges(plan_, std::move(earlier), committed, response);
    return response;
  }

 private:
  const char* field_;
  const Limits& limits_;
  const CallContext& context_;
  LivePlan& plan_;
  Call call_;
  Scale old_scale_;
};

// The constraints that an edit puts in, new or tightened, by id.
struct Draft {
  v1::Constraint written;
  int source;
  int target;
  // The bounds that the edit leaves alone stay as they were rounded.
  v1::Constraint bounds;
};
using Drafts = std::map<int, Draft>;

absl::Status CheckSize(const v1::LiveEdit& edit, const Limits& limits,
                       const LivePlan& plan) {
  const auto past = [](const char* field, const char* what, int64_t limit) {
    return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED",
                     field,
                     absl::StrCat(field, ": the network would have more than ",
                                  limit, " ", what, ", which is the limit"));
  };
  constexpr int kMaxIds = std::numeric_limits<int>::max();
  const int64_t added = edit.add_constraints_size();
  if (int64_t{edit.add_events_size()} + plan.size() - 1 > limits.max_events)
    return past("edit.add_events", "events", limits.max_events);
  if (std::ssize(plan.book().rules()) + added - edit.remove_constraints_size() >
      limits.max_constraints) {
    return past("edit.add_constraints", "constraints", limits.max_constraints);
  }
  if (plan.book().next_id() + added > kMaxIds)
    return past("edit.add_constraints", "constraint ids", kMaxIds);
  return absl::OkStatus();
}

absl::Status DeclareEvents(const v1::LiveEdit& edit, const Limits& limits,
                           LivePlan& plan) {
  for (int i = 0; i < edit.add_events_size(); ++i) {
    const v1::Event& event = edit.add_events(i);
    const std::string field = ItemField("edit.add_events", i);
    LEEWAY_RETURN_IF_ERROR(ValidateEvent(event, limits, field));
    if (plan.Find(event.name())) {
      return BadInput(
          "DUPLICATE_EVENT", field + ".name",
          "the network already has an event " + Quoted(event.name()));
    }
    plan.Declare(event);
  }
  return absl::OkStatus();
}

absl::Status UnknownConstraint(int id, const std::string& field) {
  return BadInput("UNKNOWN_CONSTRAINT", field,
                  absl::StrCat("no constraint in force has the id ", id,
                               "; it was removed, rolled back or never added"));
}

absl::Status DraftTightenings(const v1::LiveEdit& edit, const Limits& limits,
                              const LivePlan& plan, Drafts& drafts) {
  const RuleBook::Rules& rules = plan.book().rules();
  std::set<int> removed;
  for (int i = 0; i < edit.remove_constraints_size(); ++i) {
    const int id = edit.remove_constraints(i);
    if (!rules.contains(id) || !removed.insert(id).second)
      return UnknownConstraint(id, ItemField("edit.remove_constraints", i));
  }
  for (int i = 0; i < edit.tighten_constraints_size(); ++i) {
    const v1::Tightening& tightening = edit.tighten_constraints(i);
    const std::string field = ItemField("edit.tighten_constraints", i);
    const int id = tightening.id();
    if (!rules.contains(id) || removed.contains(id))
      return UnknownConstraint(id, field + ".id");
    const Rule& rule = rules.at(id);
    v1::Constraint asked = rule.written;
    asked.set_min(tightening.has_min() ? tightening.min() : -HUGE_VAL);
    asked.set_max(tightening.has_max() ? tightening.max() : HUGE_VAL);
    LEEWAY_RETURN_IF_ERROR(ValidateConstraint(asked, limits, field));
    const auto [entry, first] =
        drafts.try_emplace(id, Draft{rule.written, rule.source, rule.target});
    auto& [written, source, target, bounds] = entry->second;
    if (first) {
      bounds.set_min(rule.min);
      bounds.set_max(rule.max);
    }
    if (asked.min() > (written.has_min() ? written.min() : -HUGE_VAL)) {
      written.set_min(asked.min());
      bounds.set_min(asked.min());
    }
    if (asked.max() < (written.has_max() ? written.max() : HUGE_VAL)) {
      written.set_max(asked.max());
      bounds.set_max(asked.max());
    }
  }
  return absl::OkStatus();
}

absl::Status DraftAdditions(const v1::LiveEdit& edit, const Limits& limits,
                            const LivePlan& plan, Drafts& drafts) {
  for (int i = 0; i < edit.add_constraints_size(); ++i) {
    const v1::Constraint& constraint = edit.add_constraints(i);
    const std::string field = ItemField("edit.add_constraints", i);
    LEEWAY_RETURN_IF_ERROR(ValidateConstraint(constraint, limits, field));
    LEEWAY_ASSIGN_OR_RETURN(
        const int source,
        FindEvent(plan, constraint.source(), field + ".source"));
    LEEWAY_ASSIGN_OR_RETURN(
        const int target,
        FindEvent(plan, constraint.target(), field + ".target"));
    drafts[plan.book().next_id() + i] = {constraint, source, target,
                                         constraint};
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<int> FindEvent(const LivePlan& plan, const std::string& name,
                              std::string_view field) {
  if (const std::optional<int> event = plan.Find(name)) return *event;
  return BadInput("UNKNOWN_EVENT", field,
                  "the live network has no event " + Quoted(name));
}

absl::StatusOr<v1::LiveResponse> EditPlan(const v1::LiveEdit& edit,
                                          const Limits& limits,
                                          const CallContext& context,
                                          LivePlan& plan) {
  LEEWAY_RETURN_IF_ERROR(CheckSize(edit, limits, plan));
  LEEWAY_RETURN_IF_ERROR(DeclareEvents(edit, limits, plan));
  Drafts drafts;
  LEEWAY_RETURN_IF_ERROR(DraftTightenings(edit, limits, plan, drafts));
  LEEWAY_RETURN_IF_ERROR(DraftAdditions(edit, limits, plan, drafts));
  std::vector<double> numbers;
  for (const v1::Event& event : edit.add_events())
    numbers.push_back(event.min_width());
  for (const auto& [id, draft] : drafts) {
    plan.Measure(draft.source, draft.target, draft.bounds);
    numbers.insert(numbers.end(), {draft.bounds.min(), draft.bounds.max()});
  }

  const int first_id = plan.book().next_id();
  Change change("edit", std::ssize(drafts) + edit.remove_constraints_size(),
                limits, context, plan);
  LEEWAY_RETURN_IF_ERROR(plan.FitScale(numbers, "edit"));
  plan.PlaceEvents();
  for (const int id : edit.remove_constraints()) plan.RemoveRule(id);
  for (const auto& [id, draft] : drafts) {
    if (!plan.PutRule(id, draft.written, draft.source, draft.target,
                      draft.bounds)) {
      return change.Refuse(id);
    }
  }
  LEEWAY_ASSIGN_OR_RETURN(v1::LiveResponse response, change.Finish(kOrigin));
  for (int i = 0; response.accepted() && i < edit.add_constraints_size(); ++i)
    response.add_constraint_ids(first_id + i);
  return response;
}

absl::StatusOr<int> ValidateCommit(const LivePlan& plan,
                                   const v1::LiveCommit& commit,
                                   const std::string& field) {
  LEEWAY_ASSIGN_OR_RETURN(const int event,
                          FindEvent(plan, commit.event(), field + ".event"));
  LEEWAY_RETURN_IF_ERROR(ValidateTime(commit.start(), field + ".start"));
  LEEWAY_RETURN_IF_ERROR(ValidateTime(commit.end(), field + ".end"));
  if (event == kOrigin) {
    return BadInput("BAD_STEP", field + ".event",
                    "the origin is fixed at 0 and cannot be committed");
  }
  if (EndOf(commit) < commit.start()) {
    return BadInput("BAD_STEP", field + ".end",
                    "the window ends before it starts");
  }
  return event;
}

absl::StatusOr<v1::LiveResponse> CommitEvent(const v1::LiveCommit& commit,
                                             const Limits& limits,
                                             const CallContext& context,
                                             LivePlan& plan) {
  LEEWAY_ASSIGN_OR_RETURN(const int event,
                          ValidateCommit(plan, commit, "commit"));
  Change change("commit", 1, limits, context, plan);
  LEEWAY_RETURN_IF_ERROR(
      plan.FitScale({commit.start(), EndOf(commit)}, "commit"));
  if (!plan.Commit(event, commit.start(), EndOf(commit)))
    return change.Refuse(std::nullopt);
  return change.Finish(event);
}

}  // namespace leeway
