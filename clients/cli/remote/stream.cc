#include "clients/cli/remote/stream.h"

#include <grpcpp/channel.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/impl/codegen/proto_utils.h>

#include <chrono>
#include <optional>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "service/wire/status.h"

namespace leeway::cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr auto kLookInterval = std::chrono::milliseconds(20);
constexpr auto kLeavingTime = std::chrono::seconds(1);
constexpr auto kStopPatience = std::chrono::seconds(10);

// gRPC puts what the system said last, after much of its own.
std::string LastCause(const std::string& message) {
  const size_t colon = message.rfind(": ");
  return colon == std::string::npos ? message : message.substr(colon + 2);
}

}  // namespace

struct Stream::State {
  // Waits for the operation that has this state as its tag.
  bool Await(const CallContext& context, const Message* on_stop = nullptr);
  void HeedStop(const Message* on_stop);

  std::string no_answer;
  grpc::CompletionQueue queue;
  grpc::ClientContext client;
  std::unique_ptr<grpc::ClientAsyncReaderWriter<Message, Message>> call;
  std::optional<Clock::time_point> stop_sent;
  bool timed_out = false;
  bool finished = false;
};

bool Stream::State::Await(const CallContext& context, const Message* on_stop) {
  while (true) {
    if (context.stop.stop_requested()) HeedStop(on_stop);
    if (Clock::now() >= context.deadline) {
      timed_out = true;
      client.TryCancel();
    }
    void* tag = nullptr;
    bool ok = false;
    if (queue.AsyncNext(&tag, &ok,
                        std::chrono::system_clock::now() + kLookInterval) ==
            grpc::CompletionQueue::GOT_EVENT &&
        tag == this) {
      return ok;
    }
  }
}

void Stream::State::HeedStop(const Message* on_stop) {
  if (on_stop != nullptr && !stop_sent) {
    stop_sent = Clock::now();
    call->Write(*on_stop, &stop_sent);
  } else if (!stop_sent || Clock::now() - *stop_sent > kStopPatience) {
    client.TryCancel();
  }
}

Stream::Stream(const Channel& channel, const std::string& method,
               const CallContext& context)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.no_answer = channel.no_answer;
  if (!channel.authorization.empty()) {
    state.client.AddMetadata("authorization", channel.authorization);
  }
  if (context.deadline != Clock::time_point::max()) {
    state.client.set_deadline(std::chrono::system_clock::now() +
                              (context.deadline - Clock::now()));
  }
  // The headers leave with the first message, so starting needs no wait.
  state.client.set_initial_metadata_corked(true);
  state.call =
      grpc::TemplatedGenericStub<Message, Message>(channel.grpc)
          .PrepareCall(&state.client, "/leeway.v1.LeewayService/" + method,
                       &state.queue);
  state.call->StartCall(nullptr);
}

Stream::~Stream() {
  State& state = *state_;
  if (!state.finished) state.client.TryCancel();
  state.queue.Shutdown();
  void* tag = nullptr;
  for (bool ok = false; state.queue.Next(&tag, &ok);) {
  }
}

bool Stream::Write(const Message& request, const CallContext& context) {
  state_->call->Write(request, state_.get());
  return state_->Await(context);
}

bool Stream::WriteLast(const Message& request, const CallContext& context) {
  state_->call->WriteLast(request, {}, state_.get());
  return state_->Await(context);
}

void Stream::Leave() {
  // A stop may still be on its way, and gRPC takes one write at a time.
  if (state_->stop_sent) return;
  const CallContext brief{.deadline = Clock::now() + kLeavingTime};
  state_->call->WritesDone(state_.get());
  state_->Await(brief);
  Finish(brief).IgnoreError();
}

bool Stream::Read(Message& response, const CallContext& context,
                  const Message* on_stop) {
  state_->call->Read(&response, state_.get());
  return state_->Await(context, on_stop);
}

absl::Status Stream::Finish(const CallContext& context) {
  State& state = *state_;
  grpc::Status outcome;
  state.call->Finish(&outcome, &state);
  state.Await(context);
  state.finished = true;

  absl::Status status = wire::FromTrailers(
      {outcome.error_code(), outcome.error_message(), outcome.error_details()});
  if (status.ok() || !ErrorReason(status).empty()) return status;
  // The rest come from gRPC itself, in its own words.
  if (state.timed_out || absl::IsDeadlineExceeded(status)) {
    return MakeError(absl::StatusCode::kDeadlineExceeded, "DEADLINE_EXCEEDED",
                     "", "the deadline passed before there was an answer");
  }
  if (absl::IsCancelled(status) && context.stop.stop_requested()) {
    return MakeError(status.code(), "CANCELLED", "",
                     "stopped before there was an answer");
  }
  if (absl::IsUnavailable(status)) {
    return MakeError(status.code(), "NO_SERVER", "",
                     absl::StrCat(state.no_answer, " (",
                                  LastCause(outcome.error_message()), ")"));
  }
  return {status.code(), absl::StrCat("the call to the server failed with ",
                                      absl::StatusCodeToString(status.code()),
                                      ": ", status.message())};
}

}  // namespace leeway::cli
