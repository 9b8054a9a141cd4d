#include <chrono>

#include "core/base/error.h"
#include "core/engine/engine.h"
#include "core/formats/read.h"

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
    const v1::WriteNetworkRequest&, const CallContext&) const {
  return absl::UnimplementedError("WriteNetwork is not built yet");
}

}  // namespace leeway
