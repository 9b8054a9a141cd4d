#include "core/engine/write_windows.h"

#include "core/base/hash_map.h"

namespace leeway {

std::vector<int> AgentNumbers(const Model& model) {
  HashMap<std::string_view, int> numbers;
  std::vector<int> agents(model.events.size(), -1);
  for (int event = 1; event < model.events.size(); ++event) {
    const std::string& agent = model.events.declaration(event).agent();
    agents[event] = numbers.try_emplace(agent, numbers.size()).first->second;
  }
  return agents;
}

void WriteWindows(const Model& model, const Problem& problem,
                  const Windows& windows,
                  google::protobuf::RepeatedPtrField<v1::Window>& out) {
  const Scale& scale = model.scale;
  out.Reserve(problem.size() - 1);
  for (int event = 1; event < problem.size(); ++event) {
    v1::Window& window = *out.Add();
    window.set_event(model.events.name(event));
    window.set_earliest(scale.ToDouble(problem.ranges.earliest[event]));
    window.set_latest(scale.ToDouble(problem.ranges.latest[event]));
    const std::string& agent = model.events.declaration(event).agent();
    if (!agent.empty()) window.set_agent(agent);
    if (!windows.kept[event]) continue;
    window.set_kept(true);
    window.set_start(scale.ToDouble(windows.start[event]));
    window.set_end(scale.ToDouble(windows.end[event]));
  }
}

void WritePolicy(const Policy& policy, const Scale& scale,
                 const std::string& start_name, const std::string& end_name,
                 v1::Policy& out) {
  if (policy.safe_start <= policy.safe_end) {
    out.set_safe_start(scale.ToDouble(policy.safe_start));
    out.set_safe_end(scale.ToDouble(policy.safe_end));
  }
  out.set_guaranteed_width(scale.ToDouble(policy.guaranteed_width));
  out.set_start_decided_by(start_name);
  out.set_end_decided_by(end_name);
  out.set_tier(policy.tier);
}

void WritePolicies(const Model& model, const Problem& problem,
                   const Windows& windows,
                   google::protobuf::RepeatedPtrField<v1::Window>& out) {
  const std::vector<Policy> policies = ComputePolicies(problem, windows);
  for (int event = 1; event < problem.size(); ++event) {
    if (windows.kept[event]) continue;
    const Policy& policy = policies[event];
    WritePolicy(policy, model.scale, model.events.name(policy.start_decided_by),
                model.events.name(policy.end_decided_by),
                *out[event - 1].mutable_policy());
  }
}

void WriteAgentTotals(const Model& model, const Problem& problem,
                      const Windows& windows, const Units& units,
                      google::protobuf::RepeatedPtrField<v1::AgentTotal>& out) {
  struct Sums {
    Total naive = 0;
    Total value = 0;
  };
  const std::vector<int> agents = AgentNumbers(model);
  std::vector<Sums> sums;
  for (int event = 1; event < problem.size(); ++event) {
    const int agent = agents[event];
    if (agent == out.size()) {
      out.Add()->set_agent(model.events.declaration(event).agent());
      sums.emplace_back();
    }
    v1::AgentTotal& total = out[agent];
    const Total weight = problem.weights[event];
    total.set_event_count(total.event_count() + 1);
    sums[agent].naive += weight * problem.ranges.width(event);
    if (!windows.kept[event]) continue;
    total.set_kept_count(total.kept_count() + 1);
    sums[agent].value += weight * (windows.end[event] - windows.start[event]);
  }
  for (int i = 0; i < out.size(); ++i) {
    out[i].set_naive(units(sums[i].naive));
    out[i].set_value(units(sums[i].value));
  }
}

}  // namespace leeway
