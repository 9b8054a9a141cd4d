#include <optional>

#include "core/base/error.h"
#include "core/engine/call.h"
#include "core/engine/engine.h"
#include "core/engine/event_index.h"
#include "core/engine/model.h"
#include "core/formats/read.h"
#include "core/formats/write.h"

namespace leeway {
namespace {

// The time that a horizon's factor works out to; none without a schedule.
absl::StatusOr<std::optional<double>> HorizonEnd(const v1::Network& network,
                                                 const Limits& limits,
                                                 Monitor& monitor) {
  LEEWAY_ASSIGN_OR_RETURN(const Model model,
                          Model::Build(network, nullptr, "", limits, monitor));
  if (!model.horizon || !model.horizon->has_end())
    return std::optional<double>();
  return std::optional(model.horizon->end());
}

}  // namespace

absl::StatusOr<v1::ReadNetworkResponse> Engine::ReadNetwork(
    const v1::ReadNetworkRequest& request, const CallContext& context) const {
  Call call(limits_, context);
  Monitor& monitor = call.monitor();
  monitor.SetStage("reading");
  return formats::ReadNetwork(
      request.content(), request.format(),
      {.name = request.name(),
       .max_file_bytes = limits_.max_file_bytes,
       .max_events = limits_.max_events,
       .max_constraints = limits_.max_constraints,
       .max_name_bytes = limits_.max_name_bytes,
       .check_stop = [&] {
         return monitor.ShouldStop() ? monitor.StopStatus() : absl::OkStatus();
       }});
}

absl::StatusOr<v1::WriteNetworkResponse> Engine::WriteNetwork(
    const v1::WriteNetworkRequest& request, const CallContext& context) const {
  Call call(limits_, context);
  LEEWAY_RETURN_IF_ERROR(call.Begin());
  const v1::Network& network = request.network();
  LEEWAY_RETURN_IF_ERROR(
      EventIndex::Build(network, limits_, call.monitor()).status());
  if (network.has_horizon()) {
    LEEWAY_RETURN_IF_ERROR(
        ValidateHorizon(network.horizon(), "network.horizon"));
  }
  std::optional<double> horizon_end;
  if (network.horizon().has_factor() &&
      request.format() != v1::FORMAT_UNSPECIFIED &&
      request.format() != v1::FORMAT_JSON) {
    LEEWAY_ASSIGN_OR_RETURN(horizon_end,
                            HorizonEnd(network, limits_, call.monitor()));
  }
  return formats::WriteNetwork(network, request.format(), horizon_end);
}

}  // namespace leeway
