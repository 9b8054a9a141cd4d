// The steps of Analyze, for the calls that build on it.

#ifndef LEEWAY_CORE_ENGINE_ANALYSIS_H_
#define LEEWAY_CORE_ENGINE_ANALYSIS_H_

#include <functional>
#include <memory>
#include <optional>

#include "core/engine/call.h"
#include "core/engine/pose.h"

namespace leeway {

// Holds references to its arguments, and to itself.
class Analysis {
 public:
  // `fallback` stands in for an unspecified method.
  Analysis(const v1::Network& network, const v1::AnalyzeOptions& options,
           v1::Method fallback, const Limits& limits,
           const CallContext& context);

  // Validates and checks consistency. Afterwards model() is set, and
  // required() may be added to.
  absl::Status Prepare();

  // Chooses the windows. Afterwards response() is complete; if it says that the
  // network is consistent, problem(), units() and windows() are set, and the
  // graph has moved from the model to the problem.
  //
  // `finish`, if given, sees the windows before they are written. It is told
  // whether a search for better ones is wanted, and then has time kept for it.
  using Finisher = std::function<void(Windows& windows, bool search_on)>;
  absl::Status Solve(const Finisher& finish = {});

  const Model& model() const { return model_; }
  std::vector<char>& required() { return required_; }
  const Problem& problem() const { return *problem_; }
  const Units& units() const { return units_; }
  const Windows& windows() const { return choice_.windows; }
  int Threads() const;
  Monitor& monitor() { return call_.monitor(); }
  v1::AnalyzeResponse& response() { return response_; }

 private:
  absl::Status MakeFair();
  absl::Status WriteConcurrent(const Workspace& workspace);
  absl::Status WriteBottlenecks(const std::vector<Transfer>& flow);
  absl::Status WritePairMetrics(Workspace& workspace);
  void WriteImproved();

  const v1::Network& network_;
  const v1::AnalyzeOptions& options_;
  const v1::Method method_;
  const Limits& limits_;
  Call call_;
  Model model_;
  std::vector<char> required_;
  std::unique_ptr<Problem> problem_;
  Units units_;
  Choice choice_;
  std::optional<Total> concurrent_;
  v1::AnalyzeResponse response_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_ANALYSIS_H_
