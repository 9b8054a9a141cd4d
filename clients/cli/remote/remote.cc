#include "clients/cli/remote/remote.h"

#include <optional>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "clients/cli/remote/channel.h"
#include "clients/cli/remote/stream.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

constexpr int kMostAnalysisStarts = 3;

// For a call that ended without the response that it owed.
absl::Status Failure(Stream& stream, const CallContext& context) {
  absl::Status status = stream.Finish(context);
  return status.ok() ? absl::InternalError("the server sent no answer")
                     : status;
}

class RemoteLiveSession : public LiveSession {
 public:
  explicit RemoteLiveSession(const Channel& channel) : channel_(channel) {}

  ~RemoteLiveSession() override {
    if (stream_ && broken_.ok()) stream_->Leave();
  }

  absl::StatusOr<v1::LiveResponse> Apply(const v1::LiveRequest& request,
                                         const CallContext& context) override {
    LEEWAY_RETURN_IF_ERROR(broken_);
    // The stream outlasts the deadline of its first step.
    if (!stream_) stream_.emplace(channel_, "Live", CallContext());
    v1::LiveResponse response;
    stream_->Write(request, context);
    if (!stream_->Read(response, context)) {
      broken_ = Failure(*stream_, context);
      return broken_;
    }
    if (!response.has_failure()) return response;
    const v1::Failure& failure = response.failure();
    return MakeError(static_cast<absl::StatusCode>(failure.code()),
                     failure.reason(), failure.field(), failure.message());
  }

  // The network is in the server's memory.
  int64_t EstimateBytes() const override { return 0; }

 private:
  const Channel& channel_;
  std::optional<Stream> stream_;
  absl::Status broken_;
};

class RemoteTransport : public Transport {
 public:
  explicit RemoteTransport(Channel channel) : channel_(std::move(channel)) {}

  absl::StatusOr<v1::AnalyzeResponse> Analyze(
      const v1::AnalyzeRequest& request,
      const CallContext& context) const override {
    v1::AnalyzeWithProgressRequest first;
    // Borrowed and only read: a large network takes long to copy.
    first.unsafe_arena_set_allocated_request(
        const_cast<v1::AnalyzeRequest*>(&request));
    const absl::Cleanup give_back = [&first] {
      first.unsafe_arena_release_request();
    };
    // gRPC retries only until the first report; a replica may be lost later.
    for (int starts = 1;; ++starts) {
      bool reported = false;
      absl::StatusOr<v1::AnalyzeResponse> result =
          AnalyzeOnce(first, context, reported);
      if (!absl::IsUnavailable(result.status()) || !reported ||
          starts == kMostAnalysisStarts) {
        return result;
      }
    }
  }

  absl::StatusOr<v1::ComputeMinimalNetworkResponse> ComputeMinimalNetwork(
      const v1::ComputeMinimalNetworkRequest& request,
      const CallContext& context) const override {
    return Call<v1::ComputeMinimalNetworkResponse>("ComputeMinimalNetwork",
                                                   request, context);
  }

  absl::StatusOr<v1::FindRigidComponentsResponse> FindRigidComponents(
      const v1::FindRigidComponentsRequest& request,
      const CallContext& context) const override {
    return Call<v1::FindRigidComponentsResponse>("FindRigidComponents", request,
                                                 context);
  }

  absl::StatusOr<v1::ProjectNetworkResponse> ProjectNetwork(
      const v1::ProjectNetworkRequest& request,
      const CallContext& context) const override {
    return Call<v1::ProjectNetworkResponse>("ProjectNetwork", request, context);
  }

  absl::StatusOr<v1::CompleteScheduleResponse> CompleteSchedule(
      const v1::CompleteScheduleRequest& request,
      const CallContext& context) const override {
    return Call<v1::CompleteScheduleResponse>("CompleteSchedule", request,
                                              context);
  }

  absl::StatusOr<v1::DecoupleResponse> Decouple(
      const v1::DecoupleRequest& request,
      const CallContext& context) const override {
    return Call<v1::DecoupleResponse>("Decouple", request, context);
  }

  absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
      const v1::RelaxScheduleRequest& request,
      const CallContext& context) const override {
    return Call<v1::RelaxScheduleResponse>("RelaxSchedule", request, context);
  }

  absl::StatusOr<v1::GetVersionResponse> GetVersion(
      const v1::GetVersionRequest& request,
      const CallContext& context) const override {
    return Call<v1::GetVersionResponse>("GetVersion", request, context);
  }

  std::unique_ptr<LiveSession> NewLiveSession() const override {
    return std::make_unique<RemoteLiveSession>(channel_);
  }

 private:
  template <typename Response>
  absl::StatusOr<Response> Call(const char* method,
                                const Stream::Message& request,
                                const CallContext& context) const {
    Stream stream(channel_, method, context);
    Response response;
    stream.WriteLast(request, context);
    if (!stream.Read(response, context)) return Failure(stream, context);
    LEEWAY_RETURN_IF_ERROR(stream.Finish(context));
    return response;
  }

  absl::StatusOr<v1::AnalyzeResponse> AnalyzeOnce(
      const v1::AnalyzeWithProgressRequest& first, const CallContext& context,
      bool& reported) const {
    v1::AnalyzeWithProgressRequest stop;
    stop.set_stop(true);
    Stream stream(channel_, "AnalyzeWithProgress", context);
    const bool sent = stream.Write(first, context);
    v1::AnalyzeWithProgressResponse update;
    while (stream.Read(update, context, sent ? &stop : nullptr)) {
      if (update.has_result()) {
        stream.Leave();
        return std::move(*update.mutable_result());
      }
      reported = true;
      if (context.on_progress) context.on_progress(update.progress());
    }
    return Failure(stream, context);
  }

  const Channel channel_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Transport>> Connect(
    const RemoteOptions& options) {
  LEEWAY_ASSIGN_OR_RETURN(Channel channel, OpenChannel(options));
  return std::make_unique<RemoteTransport>(std::move(channel));
}

}  // namespace leeway::cli
