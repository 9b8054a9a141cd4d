#include "core/engine/engine.h"

namespace leeway {

absl::StatusOr<v1::GetVersionResponse> Engine::GetVersion(
    const v1::GetVersionRequest& /*request*/,
    const CallContext& /*context*/) const {
  v1::GetVersionResponse response;
  response.set_version(LEEWAY_VERSION);
  return response;
}

}  // namespace leeway
