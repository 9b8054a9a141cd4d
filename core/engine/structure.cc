// The engine's calls on a network's structure and schedules.

#include <algorithm>
#include <map>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/engine/call.h"
#include "core/engine/engine.h"
#include "core/engine/explain.h"
#include "core/network/projection.h"
#include "core/network/ranges.h"
#include "core/network/rigid.h"
#include "core/network/shortest_paths.h"

namespace leeway {
namespace {

// What a bound takes once it is a constraint in a response.
constexpr int64_t kBytesPerBound = 256;

template <typename Request>
absl::StatusOr<Model> BuildModel(const Request& request, const Limits& limits,
                                 Call& call) {
  LEEWAY_RETURN_IF_ERROR(call.Begin());
  return Model::Build(request.network(),
                      request.has_horizon() ? &request.horizon() : nullptr,
                      "horizon", limits, call.monitor());
}

// The arcs between two events become one constraint.
void WriteConstraints(const Model& model, std::vector<Arc> arcs,
                      v1::Network& network) {
  const auto ends = [](const Arc& arc) {
    return std::pair(std::min(arc.from, arc.to), std::max(arc.from, arc.to));
  };
  std::sort(arcs.begin(), arcs.end(),
            [&](const Arc& a, const Arc& b) { return ends(a) < ends(b); });
  v1::Constraint* constraint = nullptr;
  for (size_t i = 0; i < arcs.size(); ++i) {
    const auto [source, target] = ends(arcs[i]);
    if (constraint == nullptr || ends(arcs[i - 1]) != ends(arcs[i])) {
      constraint = network.add_constraints();
      constraint->set_source(model.events.name(source));
      constraint->set_target(model.events.name(target));
    }
    if (arcs[i].from == source) {
      constraint->set_max(model.scale.ToDouble(arcs[i].length));
    } else {
      constraint->set_min(model.scale.ToDouble(-arcs[i].length));
    }
  }
}

}  // namespace

absl::StatusOr<v1::ComputeMinimalNetworkResponse> Engine::ComputeMinimalNetwork(
    const v1::ComputeMinimalNetworkRequest& request,
    const CallContext& context) const {
  // A message holds less than 2 GiB.
  const int64_t max_bytes =
      std::min<int64_t>(limits_.max_matrix_bytes, 2'000'000'000);
  Call call(limits_, context);
  Monitor& monitor = call.monitor();
  LEEWAY_ASSIGN_OR_RETURN(Model model, BuildModel(request, limits_, call));
  LEEWAY_RETURN_IF_ERROR(model.Check(monitor));
  v1::ComputeMinimalNetworkResponse response;
  if (!DescribeOutcome(model, response)) return response;

  const int size = model.graph.size();
  const int64_t bytes = int64_t{sizeof(double)} * size * size;
  if (bytes > max_bytes) {
    return MakeError(
        absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
        absl::StrFormat(
            "the minimal network of %d events takes %d bytes, and the limit is "
            "%d; project the network on fewer events first",
            size - 1, bytes, max_bytes));
  }
  for (int event = 0; event < size; ++event)
    response.add_events(model.events.name(event));
  response.mutable_distances()->Resize(size * size, 0);
  double* const distances = response.mutable_distances()->mutable_data();
  constexpr int kRowsPerTask = 128;
  monitor.SetStage("distances");
  ParallelFor((size + kRowsPerTask - 1) / kRowsPerTask, limits_.max_threads,
              [&](int task) {
                Meter meter(monitor);
                ShortestPaths paths(model.graph, model.schedule);
                for (int from = task * kRowsPerTask;
                     from < std::min(size, (task + 1) * kRowsPerTask); ++from) {
                  if (meter.Spend(size) || !paths.Search(kForward, from, meter))
                    return;
                  monitor.SetFraction(static_cast<double>(from) / size);
                  for (int to = 0; to < size; ++to) {
                    const Tick distance = paths.distance(to);
                    distances[from * size + to] =
                        distance == kUnbounded ? HUGE_VAL
                                               : model.scale.ToDouble(distance);
                  }
                }
              });
  if (monitor.stopped()) return monitor.StopStatus();
  return response;
}

absl::StatusOr<v1::FindRigidComponentsResponse> Engine::FindRigidComponents(
    const v1::FindRigidComponentsRequest& request,
    const CallContext& context) const {
  Call call(limits_, context);
  LEEWAY_ASSIGN_OR_RETURN(Model model, BuildModel(request, limits_, call));
  LEEWAY_RETURN_IF_ERROR(model.Check(call.monitor()));
  v1::FindRigidComponentsResponse response;
  if (!DescribeOutcome(model, response)) return response;

  const std::vector<int> leaders = RigidLeaders(model.graph, model.schedule);
  std::vector<int> members(leaders.size());
  for (const int leader : leaders) ++members[leader];
  std::vector<v1::RigidComponent*> components(leaders.size());
  for (int event = 0; event < model.graph.size(); ++event) {
    const int leader = leaders[event];
    if (members[leader] == 1) continue;
    if (leader == event) components[leader] = response.add_components();
    components[leader]->add_events(model.events.name(event));
    components[leader]->add_offsets(
        model.scale.ToDouble(model.schedule[event] - model.schedule[leader]));
  }
  return response;
}

absl::StatusOr<v1::ProjectNetworkResponse> Engine::ProjectNetwork(
    const v1::ProjectNetworkRequest& request,
    const CallContext& context) const {
  Call call(limits_, context);
  LEEWAY_ASSIGN_OR_RETURN(Model model, BuildModel(request, limits_, call));
  std::vector<char> kept(model.graph.size());
  kept[kOrigin] = 1;
  for (int i = 0; i < request.keep_size(); ++i) {
    LEEWAY_ASSIGN_OR_RETURN(
        const int event,
        model.events.Find(request.keep(i), absl::StrCat("keep[", i, "]")));
    kept[event] = 1;
  }
  LEEWAY_RETURN_IF_ERROR(model.Check(call.monitor()));
  v1::ProjectNetworkResponse response;
  if (!DescribeOutcome(model, response)) return response;

  call.monitor().SetStage("projecting");
  LEEWAY_ASSIGN_OR_RETURN(
      std::vector<Arc> arcs,
      Project(model.graph, model.schedule, kept,
              limits_.max_matrix_bytes / kBytesPerBound, call.monitor()));
  v1::Network& network = *response.mutable_network();
  network.set_origin(model.events.name(kOrigin));
  for (int event = 1; event < model.graph.size(); ++event) {
    if (!kept[event]) continue;
    v1::Event& entry = *network.add_events() = model.events.declaration(event);
    entry.set_name(model.events.name(event));
  }
  WriteConstraints(model, std::move(arcs), network);
  return response;
}

absl::StatusOr<v1::CompleteScheduleResponse> Engine::CompleteSchedule(
    const v1::CompleteScheduleRequest& request,
    const CallContext& context) const {
  Call call(limits_, context);
  LEEWAY_ASSIGN_OR_RETURN(Model model, BuildModel(request, limits_, call));
  std::vector<FixedTime> fixed;
  std::vector<char> given(model.graph.size());
  for (const v1::EventTime& time : request.times()) {
    const std::string field = absl::StrCat("times[", fixed.size(), "]");
    LEEWAY_ASSIGN_OR_RETURN(const int event,
                            model.events.Find(time.event(), field + ".event"));
    LEEWAY_RETURN_IF_ERROR(ValidateTime(time.time(), field + ".time"));
    if (given[event]) {
      return BadInput("DUPLICATE_EVENT", field + ".event",
                      "the event " + Quoted(time.event()) + " is given twice");
    }
    given[event] = 1;
    fixed.push_back({event, time.time()});
  }
  LEEWAY_RETURN_IF_ERROR(model.Fix(fixed));
  LEEWAY_RETURN_IF_ERROR(model.Check(call.monitor()));
  v1::CompleteScheduleResponse response;
  if (!DescribeOutcome(model, response)) return response;

  LEEWAY_ASSIGN_OR_RETURN(
      const Ranges ranges,
      ComputeRanges(model.graph, model.schedule, call.monitor()));
  const std::vector<Tick> times =
      EarliestSchedule(model.graph, model.schedule, ranges);
  for (int event = 1; event < model.graph.size(); ++event) {
    v1::EventTime& time = *response.add_schedule();
    time.set_event(model.events.name(event));
    time.set_time(model.scale.ToDouble(times[event]));
  }
  for (const auto [event, time] : fixed) {
    if (event != kOrigin) response.mutable_schedule(event - 1)->set_time(time);
  }
  return response;
}

}  // namespace leeway
