// Where the CLI's requests go: to an engine in this process, or to a server.

#ifndef LEEWAY_CLIENTS_CLI_TRANSPORT_H_
#define LEEWAY_CLIENTS_CLI_TRANSPORT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "core/engine/engine.h"

namespace leeway::cli {

// The methods of Engine, with the same answers and the same statuses, reason
// and field included. Files are always parsed and written in this process, so
// ReadNetwork and WriteNetwork are not among them.
//
// The context's stop token may fire on another thread. Analyze then returns its
// best answer so far, or CANCELLED where it has none.
class Transport {
 public:
  virtual ~Transport() = default;

  virtual absl::StatusOr<v1::AnalyzeResponse> Analyze(
      const v1::AnalyzeRequest& request, const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::ComputeMinimalNetworkResponse>
  ComputeMinimalNetwork(const v1::ComputeMinimalNetworkRequest& request,
                        const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::FindRigidComponentsResponse> FindRigidComponents(
      const v1::FindRigidComponentsRequest& request,
      const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::ProjectNetworkResponse> ProjectNetwork(
      const v1::ProjectNetworkRequest& request,
      const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::CompleteScheduleResponse> CompleteSchedule(
      const v1::CompleteScheduleRequest& request,
      const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::DecoupleResponse> Decouple(
      const v1::DecoupleRequest& request, const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
      const v1::RelaxScheduleRequest& request,
      const CallContext& context) const = 0;

  virtual absl::StatusOr<v1::GetVersionResponse> GetVersion(
      const v1::GetVersionRequest& request,
      const CallContext& context) const = 0;

  // A session that awaits its `open` step; the transport must outlive it. A
  // malformed step and a broken connection are both a failed status of Apply.
  virtual std::unique_ptr<LiveSession> NewLiveSession() const = 0;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_TRANSPORT_H_
