#include "core/engine/live/answers.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/engine/write_windows.h"

namespace leeway {
namespace {

double ToDouble(const LivePlan& plan, Total total) {
  return plan.header().scale.ToDouble(total, plan.header().weight_scale);
}

void WriteAgent(const LivePlan& plan, int agent, v1::AgentTotal& out) {
  const auto& [first_event, totals] = plan.agents()[agent];
  out.set_agent(plan.record(first_event).declared->agent());
  out.set_event_count(totals.events);
  out.set_kept_count(totals.kept);
  out.set_naive(ToDouble(plan, totals.naive));
  out.set_value(ToDouble(plan, totals.value));
}

// All that a Window message shows of an event, in any scale.
auto Shown(const LiveEvent& event, const Scale& scale) {
  const Policy& policy = event.policy;
  const bool safe = policy.safe_start <= policy.safe_end;
  std::array<double, 7> times{};
  std::ranges::transform(
      std::array{event.cap[kForward], event.cap[kBackward],
                 event.reach[kForward], event.reach[kBackward],
                 safe ? policy.safe_start : 0, safe ? policy.safe_end : 0,
                 policy.guaranteed_width},
      times.begin(), [&](Tick time) { return scale.ToDouble(time); });
  return std::tuple(times, event.kept, safe, policy.start_decided_by,
                    policy.end_decided_by, policy.tier);
}

}  // namespace

void WriteTotals(const LivePlan& plan, v1::LiveResponse& response) {
  const LivePlan::Header& header = plan.header();
  response.set_naive(ToDouble(plan, header.totals.naive));
  response.set_concurrent(ToDouble(plan, plan.network().concurrent()));
  response.set_promised(ToDouble(plan, header.totals.value));
  response.mutable_precision()->set_resolution(header.scale.ToDouble(1));
  response.mutable_precision()->set_rounded(header.rounded);
}

void WriteWindow(const LivePlan& plan, int event, v1::Window& window) {
  const Scale& scale = plan.header().scale;
  const LiveEvent& state = plan.graph().events[event];
  window.set_event(plan.name(event));
  window.set_earliest(scale.ToDouble(-state.cap[kForward]));
  window.set_latest(scale.ToDouble(state.cap[kBackward]));
  const std::string& agent = plan.record(event).declared->agent();
  if (!agent.empty()) window.set_agent(agent);
  if (state.kept || event == kOrigin) {
    window.set_kept(true);
    window.set_start(scale.ToDouble(-state.reach[kForward]));
    window.set_end(scale.ToDouble(state.reach[kBackward]));
  } else if (plan.policies()) {
    WritePolicy(state.policy, scale, plan.name(state.policy.start_decided_by),
                plan.name(state.policy.end_decided_by),
                *window.mutable_policy());
  }
}

void WriteAllWindows(const LivePlan& plan,
                     google::protobuf::RepeatedPtrField<v1::Window>& out) {
  out.Reserve(plan.size() - 1);
  for (int event = 1; event < plan.size(); ++event)
    WriteWindow(plan, event, *out.Add());
}

void WriteAllAgents(const LivePlan& plan, v1::LiveResponse& response) {
  for (int agent = 0; agent < plan.agents().size(); ++agent)
    WriteAgent(plan, agent, *response.add_agents());
}

void WriteChanges(const LivePlan& plan, Earlier earlier, int committed,
                  v1::LiveResponse& response) {
  const Scale& scale = plan.header().scale;
  std::vector<int> agents;
  const auto write = [&](int event) {
    WriteWindow(plan, event, *response.add_windows());
    agents.push_back(plan.record(event).agent);
  };
  std::sort(earlier.events.begin(), earlier.events.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& entry : earlier.events) {
    const int event = entry.first;
    const LiveEvent& old = entry.second;
    const LiveEvent& now = plan.graph().events[event];
    if (Shown(old, earlier.scale) == Shown(now, scale)) continue;
    write(event);
    const auto lost = [&](int side) {
      return !now.kept || scale.ToDouble(now.reach[side]) <
                              earlier.scale.ToDouble(old.reach[side]);
    };
    if (event != committed && old.kept && (lost(kForward) || lost(kBackward)))
      response.add_moved(plan.name(event));
  }
  for (int event = earlier.size; event < plan.size(); ++event) write(event);
  std::sort(agents.begin(), agents.end());
  agents.erase(std::unique(agents.begin(), agents.end()), agents.end());
  for (const int agent : agents)
    WriteAgent(plan, agent, *response.add_agents());
}

void WriteNetwork(const LivePlan& plan, std::span<const int> events,
                  std::span<const int> ids, v1::Network& network) {
  network.set_origin(plan.name(kOrigin));
  if (plan.horizon()) *network.mutable_horizon() = *plan.horizon();
  for (const int event : events) {
    v1::Event& entry = *network.add_events() = *plan.record(event).declared;
    if (entry.has_min_width())
      entry.set_min_width(plan.record(event).min_width);
  }
  for (const int id : ids) {
    const Rule& rule = plan.book().rules().at(id);
    v1::Constraint& entry = *network.add_constraints() = rule.written;
    if (entry.has_min()) entry.set_min(rule.min);
    if (entry.has_max()) entry.set_max(rule.max);
  }
}

std::vector<int> AllEvents(const LivePlan& plan) {
  std::vector<int> events(plan.size() - 1);
  std::iota(events.begin(), events.end(), 1);
  return events;
}

std::vector<int> AllIds(const LivePlan& plan) {
  std::vector<int> ids;
  for (const auto& [id, rule] : plan.book().rules()) ids.push_back(id);
  return ids;
}

void WriteState(const LivePlan& plan, v1::LiveState& state) {
  const std::vector<int> ids = AllIds(plan);
  state.set_version(kLiveStateVersion);
  WriteNetwork(plan, AllEvents(plan), ids, *state.mutable_network());
  state.mutable_constraint_ids()->Add(ids.begin(), ids.end());
  state.set_next_constraint_id(plan.book().next_id());
  for (int event = 1; event < plan.size(); ++event) {
    const LivePlan::Record& record = plan.record(event);
    if (!record.committed()) continue;
    v1::LiveCommit& commit = *state.add_commitments();
    commit.set_event(plan.name(event));
    commit.set_start(record.start);
    if (record.end != record.start) commit.set_end(record.end);
  }
  WriteAllWindows(plan, *state.mutable_windows());
}

}  // namespace leeway
