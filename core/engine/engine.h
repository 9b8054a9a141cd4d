// The one entry to Leeway's algorithms. The engine validates a request, scales
// it to integer ticks, runs the algorithms and writes the response. The CLI,
// the service and the bindings all go through it.
//
// An inconsistent network is an answer. A malformed or unbounded one is
// INVALID_ARGUMENT, with a reason and a field (core/base/error.h).

#ifndef LEEWAY_CORE_ENGINE_ENGINE_H_
#define LEEWAY_CORE_ENGINE_ENGINE_H_

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <stop_token>

#include "absl/status/statusor.h"
#include "core/engine/limits.h"
#include "leeway/v1/service.pb.h"

namespace leeway {

// Controls one call. When `stop` or `deadline` fires, an analysis returns its
// best answer so far and names the limit. A call that has no answer yet, or was
// stopped before it began, is CANCELLED or DEADLINE_EXCEEDED.
struct CallContext {
  std::stop_token stop;
  std::chrono::steady_clock::time_point deadline =
      std::chrono::steady_clock::time_point::max();
  // Called on the calling thread only, a few times a second.
  std::function<void(const v1::Progress&)> on_progress;
};

// A network that changes step by step; live.proto lists the steps. Not safe
// for use from two threads at once.
class LiveSession {
 public:
  virtual ~LiveSession() = default;

  // A step that fails or conflicts changes nothing. The response's `failure` is
  // never set here: a transport fills it from the status.
  virtual absl::StatusOr<v1::LiveResponse> Apply(
      const v1::LiveRequest& request, const CallContext& context) = 0;

  // Roughly how much memory the session holds, checkpoints included.
  virtual int64_t EstimateBytes() const = 0;
};

// Holds nothing but its limits, so any number of threads may share one. Only
// std::bad_alloc and what `on_progress` throws can escape a call.
// service.proto documents the methods.
class Engine {
 public:
  explicit Engine(const Limits& limits = {}) : limits_(limits) {}

  const Limits& limits() const { return limits_; }

  absl::StatusOr<v1::AnalyzeResponse> Analyze(
      const v1::AnalyzeRequest& request, const CallContext& context = {}) const;

  absl::StatusOr<v1::ComputeMinimalNetworkResponse> ComputeMinimalNetwork(
      const v1::ComputeMinimalNetworkRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::FindRigidComponentsResponse> FindRigidComponents(
      const v1::FindRigidComponentsRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::ProjectNetworkResponse> ProjectNetwork(
      const v1::ProjectNetworkRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::CompleteScheduleResponse> CompleteSchedule(
      const v1::CompleteScheduleRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::DecoupleResponse> Decouple(
      const v1::DecoupleRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
      const v1::RelaxScheduleRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::ReadNetworkResponse> ReadNetwork(
      const v1::ReadNetworkRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::WriteNetworkResponse> WriteNetwork(
      const v1::WriteNetworkRequest& request,
      const CallContext& context = {}) const;

  absl::StatusOr<v1::GetVersionResponse> GetVersion(
      const v1::GetVersionRequest& request,
      const CallContext& context = {}) const;

  // A session that awaits its `open` step. It may outlive the engine.
  std::unique_ptr<LiveSession> NewLiveSession() const;

  // Roughly the most memory that analysing `network` takes, for admission
  // control. Its cost is linear in the size of the network.
  int64_t EstimateBytes(const v1::Network& network,
                        const v1::AnalyzeOptions& options) const;

 private:
  Limits limits_;
};

// A failed status in the form that streams and bindings carry.
v1::Failure ToFailure(const absl::Status& status);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_ENGINE_H_
