#include <vector>

#include "core/base/error.h"
#include "core/decoupling/bounds.h"
#include "core/decoupling/polish.h"
#include "core/engine/analysis.h"
#include "core/engine/engine.h"
#include "core/engine/rounding.h"
#include "core/engine/write_windows.h"

namespace leeway {
namespace {

// The shared constraints' own labels might name another agent's events.
constexpr char kBoundLabel[] = "agreed with other agents";

// Marks the events of the constraints between agents.
std::vector<char> SharedEvents(const Model& model,
                               const std::vector<int>& party) {
  std::vector<char> shared(model.events.size());
  for (int i = 0; i < model.network->constraints_size(); ++i) {
    const auto [source, target] = model.events.ends(i);
    if (source != kOrigin && target != kOrigin &&
        party[source] != party[target]) {
      shared[source] = shared[target] = 1;
    }
  }
  return shared;
}

// Gives each agent its events, and the constraints that involve no other.
void CopyOwnParts(const Model& model, const std::vector<int>& party,
                  const std::vector<v1::Network*>& networks) {
  for (int event = 1; event < model.events.size(); ++event) {
    v1::Event& entry = *networks[party[event]]->add_events();
    entry = model.events.declaration(event);
    entry.set_name(model.events.name(event));
  }
  for (int i = 0; i < model.network->constraints_size(); ++i) {
    auto [source, target] = model.events.ends(i);
    if (source == kOrigin) source = target;
    if (target == kOrigin) target = source;
    if (source == kOrigin || party[source] != party[target]) continue;
    *networks[party[source]]->add_constraints() = model.network->constraints(i);
  }
  for (v1::Network* network : networks) {
    network->set_origin(model.events.name(kOrigin));
    if (model.horizon) *network->mutable_horizon() = *model.horizon;
  }
}

}  // namespace

absl::StatusOr<v1::DecoupleResponse> Engine::Decouple(
    const v1::DecoupleRequest& request, const CallContext& context) const {
  Analysis analysis(request.network(), request.options(), v1::METHOD_CONCURRENT,
                    limits_, context);
  LEEWAY_RETURN_IF_ERROR(analysis.Prepare());
  const Model& model = analysis.model();
  const Scale read_on = model.scale;
  const std::vector<int> party = AgentNumbers(model);
  const std::vector<char> shared = SharedEvents(model, party);
  for (int event = 1; event < model.events.size(); ++event) {
    if (shared[event]) analysis.required()[event] = 1;
  }
  const PartSolver solve = [&](const Problem& part) -> std::optional<Windows> {
    // A part's values must not be reported as the whole's progress.
    Monitor quiet(context.stop, analysis.monitor().deadline());
    Workspace workspace(part, analysis.Threads(), limits_.max_matrix_bytes,
                        quiet);
    absl::StatusOr<Choice> choice =
        Choose(workspace, {.matrix_free = request.options().matrix_free()});
    if (!choice.ok() || !choice->conflict.empty()) return std::nullopt;
    return std::move(choice->windows);
  };
  Ranges bounds;
  LEEWAY_RETURN_IF_ERROR(analysis.Solve([&](Windows& windows, bool search_on) {
    bounds = DecouplingBounds(analysis.problem(), party, windows);
    if (!search_on) return;
    analysis.monitor().SetStage("agents");
    PolishParts(analysis.problem(), party, bounds, solve, analysis.monitor(),
                windows);
  }));
  v1::DecoupleResponse response;
  *response.mutable_analysis() = std::move(analysis.response());
  if (!response.analysis().consistent()) return response;

  std::vector<v1::Network*> networks;
  for (const v1::AgentTotal& total : response.analysis().agents()) {
    v1::AgentNetwork& agent = *response.add_agents();
    agent.set_agent(total.agent());
    agent.set_flexibility(total.value());
    networks.push_back(agent.mutable_network());
  }
  CopyOwnParts(model, party, networks);
  if (model.rounded) {
    for (v1::Network* network : networks) RoundOutward(read_on, *network);
  }
  for (int event = 1; event < model.events.size(); ++event) {
    if (!shared[event]) continue;
    v1::Constraint& bound = *networks[party[event]]->add_constraints();
    bound.set_source(model.events.name(kOrigin));
    bound.set_target(model.events.name(event));
    bound.set_label(kBoundLabel);
    if (bounds.earliest[event] != -kUnbounded)
      bound.set_min(model.scale.ToDouble(bounds.earliest[event]));
    if (bounds.latest[event] != kUnbounded)
      bound.set_max(model.scale.ToDouble(bounds.latest[event]));
  }
  return response;
}

}  // namespace leeway
