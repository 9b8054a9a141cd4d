#include "core/engine/engine.h"

namespace leeway {
absl::StatusOr<v1::RelaxScheduleResponse> Engine::RelaxSchedule(
    const v1::RelaxScheduleRequest&, const CallContext&) const {
  return absl::UnimplementedError("RelaxSchedule is not built yet");
}
}  // namespace leeway
