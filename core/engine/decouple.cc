#include "core/engine/engine.h"

namespace leeway {
absl::StatusOr<v1::DecoupleResponse> Engine::Decouple(
    const v1::DecoupleRequest&, const CallContext&) const {
  return absl::UnimplementedError("Decouple is not built yet");
}
}  // namespace leeway
