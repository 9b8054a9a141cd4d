#include "core/engine/engine.h"

namespace leeway {
absl::StatusOr<v1::ComputeMinimalNetworkResponse> Engine::ComputeMinimalNetwork(
    const v1::ComputeMinimalNetworkRequest&, const CallContext&) const {
  return absl::UnimplementedError("ComputeMinimalNetwork is not built yet");
}
absl::StatusOr<v1::FindRigidComponentsResponse> Engine::FindRigidComponents(
    const v1::FindRigidComponentsRequest&, const CallContext&) const {
  return absl::UnimplementedError("FindRigidComponents is not built yet");
}
absl::StatusOr<v1::ProjectNetworkResponse> Engine::ProjectNetwork(
    const v1::ProjectNetworkRequest&, const CallContext&) const {
  return absl::UnimplementedError("ProjectNetwork is not built yet");
}
absl::StatusOr<v1::CompleteScheduleResponse> Engine::CompleteSchedule(
    const v1::CompleteScheduleRequest&, const CallContext&) const {
  return absl::UnimplementedError("CompleteSchedule is not built yet");
}
}  // namespace leeway
