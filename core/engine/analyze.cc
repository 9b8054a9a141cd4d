#include "core/engine/engine.h"

namespace leeway {
absl::StatusOr<v1::AnalyzeResponse> Engine::Analyze(const v1::AnalyzeRequest&,
                                                    const CallContext&) const {
  return absl::UnimplementedError("Analyze is not built yet");
}
int64_t Engine::EstimateBytes(const v1::Network& network,
                              const v1::AnalyzeOptions&) const {
  return 200 * int64_t{network.constraints_size()};
}
}  // namespace leeway
