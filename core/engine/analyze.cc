#include <algorithm>

#include "core/base/error.h"
#include "core/engine/analysis.h"
#include "core/engine/engine.h"

namespace leeway {

absl::StatusOr<v1::AnalyzeResponse> Engine::Analyze(
    const v1::AnalyzeRequest& request, const CallContext& context) const {
  Analysis analysis(request.network(), request.options(), v1::METHOD_BEST,
                    limits_, context);
  LEEWAY_RETURN_IF_ERROR(analysis.Prepare());
  LEEWAY_RETURN_IF_ERROR(analysis.Solve());
  return std::move(analysis.response());
}

int64_t Engine::EstimateBytes(const v1::Network& network,
                              const v1::AnalyzeOptions& options) const {
  const int64_t constraints = network.constraints_size();
  // Without a list, a bounded network has about one event per constraint at
  // most.
  const int64_t events =
      1 + (network.events().empty() ? constraints : network.events_size());
  const Method method = ToMethodOptions(options, v1::METHOD_BEST).method;
  const bool searches = method == Method::kBest || method == Method::kGreedy;
  const int64_t linear = 150 * constraints + (searches ? 1200 : 600) * events;
  const bool needs_matrix = method == Method::kTight ||
                            method == Method::kGreedy || options.pair_metrics();
  const int64_t side = needs_matrix ? events
                       : searches ? std::min<int64_t>(events, kMaxMatrixEvents)
                                  : 0;
  const int64_t fairness = options.fairness() == v1::FAIRNESS_AGENTS   ? 1000
                           : options.fairness() == v1::FAIRNESS_EVENTS ? 300
                                                                       : 0;
  return linear + fairness * (constraints + events) +
         std::min(limits_.max_matrix_bytes, 18 * side * side);
}

}  // namespace leeway
