#include <chrono>
#include <optional>

#include "core/base/error.h"
#include "core/engine/engine.h"
#include "core/formats/read.h"
#include "core/formats/write.h"

namespace leeway {
namespace {

absl::Status CheckStop(const CallContext& context) {
  if (context.stop.stop_requested()) {
    return MakeError(absl::StatusCode::kCancelled, "STOPPED", "",
                     "stopped before the file was done");
  }
  if (std::chrono::steady_clock::now() >= context.deadline) {
    return MakeError(absl::StatusCode::kDeadlineExceeded, "DEADLINE_EXCEEDED",
                     "", "the deadline passed before the file was done");
  }
  return absl::OkStatus();
}

// The time that a horizon's factor works out to; none without a schedule.
absl::StatusOr<std::optional<double>> HorizonEnd(const Engine& engine,
                                                 const v1::Network& network,
                                                 const CallContext& context) {
  v1::AnalyzeRequest request;
  *request.mutable_network() = network;
  request.mutable_options()->set_method(v1::METHOD_CONCURRENT);
  request.mutable_options()->set_summary(true);
  LEEWAY_ASSIGN_OR_RETURN(const v1::AnalyzeResponse analysis,
                          engine.Analyze(request, context));
  if (!analysis.horizon().has_end()) return std::optional<double>();
  return std::optional(analysis.horizon().end());
}

}  // namespace

absl::StatusOr<v1::ReadNetworkResponse> Engine::ReadNetwork(
    const v1::ReadNetworkRequest& request, const CallContext& context) const {
  return formats::ReadNetwork(
      request.content(), request.format(),
      {.name = request.name(),
       .max_file_bytes = limits_.max_file_bytes,
       .max_events = limits_.max_events,
       .max_constraints = limits_.max_constraints,
       .max_name_bytes = limits_.max_name_bytes,
       .check_stop = [&] { return CheckStop(context); }});
}

absl::StatusOr<v1::WriteNetworkResponse> Engine::WriteNetwork(
    const v1::WriteNetworkRequest& request, const CallContext& context) const {
  LEEWAY_RETURN_IF_ERROR(CheckStop(context));
  std::optional<double> horizon_end;
  if (request.network().horizon().has_factor() &&
      request.format() != v1::FORMAT_UNSPECIFIED &&
      request.format() != v1::FORMAT_JSON) {
    LEEWAY_ASSIGN_OR_RETURN(horizon_end,
                            HorizonEnd(*this, request.network(), context));
  }
  return formats::WriteNetwork(request.network(), request.format(),
                               horizon_end);
}

}  // namespace leeway
