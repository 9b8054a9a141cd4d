#include "core/engine/engine.h"

namespace leeway {
namespace {
class Pending : public LiveSession {
  absl::StatusOr<v1::LiveResponse> Apply(const v1::LiveRequest&,
                                         const CallContext&) override {
    return absl::UnimplementedError("Live is not built yet");
  }
  int64_t EstimateBytes() const override { return 0; }
};
}  // namespace
std::unique_ptr<LiveSession> Engine::NewLiveSession() const {
  return std::make_unique<Pending>();
}
}  // namespace leeway
