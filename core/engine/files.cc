#include "core/engine/engine.h"

namespace leeway {
absl::StatusOr<v1::ReadNetworkResponse> Engine::ReadNetwork(
    const v1::ReadNetworkRequest&, const CallContext&) const {
  return absl::UnimplementedError("ReadNetwork is not built yet");
}
absl::StatusOr<v1::WriteNetworkResponse> Engine::WriteNetwork(
    const v1::WriteNetworkRequest&, const CallContext&) const {
  return absl::UnimplementedError("WriteNetwork is not built yet");
}
}  // namespace leeway
