#include "core/engine/live/conflicts.h"

#include <set>
#include <vector>

#include "core/base/error.h"
#include "core/engine/analysis.h"
#include "core/engine/live/answers.h"

namespace leeway {
namespace {

void AddCommitment(const LivePlan& plan, int event, v1::Network& network) {
  const auto add = [&]() -> v1::Constraint& {
    v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source(plan.name(kOrigin));
    constraint.set_target(plan.name(event));
    constraint.set_label("commitment");
    return constraint;
  };
  const LivePlan::Record& record = plan.record(event);
  v1::Constraint& first = add();
  first.set_min(record.start);
  // Crossed bounds come from two commitments.
  (record.start <= record.end ? first : add()).set_max(record.end);
}

absl::StatusOr<v1::LiveResponse> Explain(const LivePlan& plan,
                                         const std::vector<int>& events,
                                         const std::vector<int>& ids,
                                         Limits limits,
                                         const CallContext& context) {
  v1::Network network;
  WriteNetwork(plan, events, ids, network);
  v1::AnalyzeOptions options;
  for (int i = 0; i < std::ssize(events); ++i) {
    if (plan.graph().kept(events[i])) options.add_keep(plan.name(events[i]));
    if (!plan.record(events[i]).committed()) continue;
    network.mutable_events(i)->clear_min_width();
    AddCommitment(plan, events[i], network);
  }
  limits.max_constraints = network.constraints_size();
  const CallContext quiet = {context.stop, context.deadline};
  Analysis analysis(network, options, v1::METHOD_SUBSET, limits, quiet);
  LEEWAY_RETURN_IF_ERROR(analysis.Prepare());
  LEEWAY_RETURN_IF_ERROR(analysis.Solve());
  if (analysis.response().consistent())
    return absl::InternalError("a refused step has no conflict");

  v1::LiveResponse response;
  v1::ConflictDetail& detail = *response.mutable_conflict_detail();
  detail = std::move(*analysis.response().mutable_conflict_detail());
  std::set<int> listed;
  for (v1::Bound& bound : *detail.mutable_cycle()) {
    if (!bound.has_constraint()) continue;
    const int index = bound.constraint_index();
    const bool commitment = index >= std::ssize(ids);
    if (!commitment) {
      bound.set_constraint_index(ids[index]);
      *bound.mutable_constraint() = plan.book().rules().at(ids[index]).written;
    }
    if (listed.insert(index).second)
      *response.add_conflict() = bound.constraint();
    if (commitment) {
      bound.set_kind(v1::BOUND_KIND_FIXED_TIME);
      bound.clear_constraint_index();
      bound.clear_constraint();
    }
  }
  return response;
}

}  // namespace

absl::StatusOr<v1::LiveResponse> ExplainCycle(const LivePlan& plan,
                                              std::optional<int> last_id,
                                              const Limits& limits,
                                              const CallContext& context) {
  const std::vector<int>& suspects = plan.network().suspects();
  std::set<int> events(suspects.begin(), suspects.end());
  std::set<int> ids;
  if (last_id) {
    const Rule& rule = plan.book().rules().at(*last_id);
    events.insert({rule.source, rule.target});
    ids.insert(*last_id);
  }
  events.erase(kOrigin);
  for (const int event : events) {
    for (const int side : {kForward, kBackward}) {
      for (const Link& link : plan.graph().links(side, event)) {
        if (link.event == kOrigin || events.contains(link.event))
          ids.insert(link.arc);
      }
    }
  }
  return Explain(plan, {events.begin(), events.end()}, {ids.begin(), ids.end()},
                 limits, context);
}

absl::StatusOr<v1::LiveResponse> ExplainWidths(const LivePlan& plan,
                                               const Limits& limits,
                                               const CallContext& context) {
  return Explain(plan, AllEvents(plan), AllIds(plan), limits, context);
}

}  // namespace leeway
