#include "service/rpc/call.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "core/base/error.h"
#include "service/admission/refusals.h"
#include "service/rpc/attempt.h"
#include "service/rpc/conversions.h"

namespace leeway::service {
namespace {

using Shape = Method::Shape;

constexpr int64_t kLargestQuickRequestBytes = 1 << 20;
constexpr auto kLingerTime = std::chrono::milliseconds(200);
// A deadline further off than this is none, and would overflow the clock.
constexpr auto kLongestTimeout = std::chrono::hours(24 * 365);

}  // namespace

Call::Call(const Listener& listener)
    : listener_(listener), host_(listener.host) {}

Call::~Call() {
  host_.calls.Remove(this);
  if (!record_) return;
  record_->Publish(host_);
  if (handler_ && shape_ == Shape::kStream) --host_.open_streams;
  --host_.open_calls;
}

void Call::Await(const Listener& listener) {
  const auto call = std::make_shared<Call>(listener);
  const std::lock_guard lock(call->mutex_);
  listener.host.calls.Add(call);
  call->context_.AsyncNotifyWhenDone(&call->close_);
  listener.service.RequestCall(&call->context_, &call->stream_, &listener.queue,
                               &listener.queue, call->arrive_.Begin());
}

void Call::Dispatch(void* tag, bool ok) {
  Operation& operation = *static_cast<Operation*>(tag);
  std::shared_ptr<Call> call;  // Outlives the lock.
  const std::lock_guard lock(operation.call->mutex_);
  call = std::move(operation.keep_alive);
  call->last_activity_ = Clock::now();
  (*call.*operation.on_complete)(ok);
}

void Call::CloseIfIdle() {
  const std::lock_guard lock(mutex_);
  if (!record_ || attempt_) return;
  const std::chrono::duration<double> quiet = Clock::now() - last_activity_;
  const bool idle = quiet.count() > host_.config.idle_seconds;
  if (write_.pending()) {
    // A status cannot overtake an answer that the client does not read.
    if (idle) context_.TryCancel();
  } else if (lingering_) {
    if (quiet > kLingerTime || host_.stopping) End(absl::OkStatus());
  } else if (host_.stopping) {
    End(ShuttingDown());
  } else if (idle) {
    End(MakeError(
        absl::StatusCode::kAborted, "IDLE_TIMEOUT", "",
        absl::StrCat("the stream was closed after ", host_.config.idle_seconds,
                     " s without a request (--idle-seconds)")));
  }
}

std::optional<Clock::time_point> Call::UploadStart() {
  const std::lock_guard lock(mutex_);
  if (!uploading_ || ended_) return std::nullopt;
  return record_->start;
}

void Call::RefuseUpload(const absl::Status& status) {
  const std::lock_guard lock(mutex_);
  if (!uploading_ || ended_) return;
  host_.metrics.CountIfRefusal(status);
  End(status);
}

void Call::OnArrived(bool ok) {
  if (!ok) return;
  // gRPC reports the close only of a call that has arrived, and on this thread.
  close_.Begin();
  ++host_.open_calls;
  record_.emplace();
  record_->peer = context_.peer();
  record_->request_id = Header(context_, "x-request-id");
  const auto timeout = context_.deadline() - std::chrono::system_clock::now();
  if (timeout < kLongestTimeout) deadline_ = record_->start + timeout;

  if (const absl::Status status = Admit(); status.ok()) {
    uploading_ = true;
    ++host_.uploads;
    Read();
  } else {
    host_.metrics.CountIfRefusal(status);
    End(status);
  }
  // Later calls wait for the exit. Refusing them could use up their retries.
  if (!host_.stopping) Await(listener_);
}

absl::Status Call::Authenticate() {
  if (host_.config.token_file.empty()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(record_->caller,
                          host_.tokens.Authenticate(
                              Header(context_, "authorization"), absl::Now()));
  return absl::OkStatus();
}

absl::Status Call::Admit() {
  const Config& config = host_.config;
  const Method* method = FindMethod(context_.method());
  if (method != nullptr) record_->method = method->name;
  if (!config.tls_client_ca.empty()) {
    const auto names = context_.auth_context()->GetPeerIdentity();
    if (!names.empty())
      record_->caller.assign(names[0].data(), names[0].size());
  }
  LEEWAY_RETURN_IF_ERROR(Authenticate());
  if (method == nullptr) {
    return MakeError(absl::StatusCode::kUnimplemented, "UNKNOWN_METHOD", "",
                     "this server has no method " + Quoted(context_.method()));
  }
  shape_ = method->shape;
  // Short calls are still served in a drain, so that none is lost while the
  // balancers catch up.
  arrived_in_drain_ = host_.draining;
  if (host_.stopping || (arrived_in_drain_ && shape_ == Shape::kStream)) {
    return ShuttingDown();
  }
  if (host_.open_calls > config.max_calls) {
    return Overloaded("too many calls are open");
  }
  if (shape_ == Shape::kStream && ++host_.open_streams > config.max_streams) {
    --host_.open_streams;
    return Overloaded("too many streams are open");
  }
  handler_ = method->new_handler(host_.budget);
  return absl::OkStatus();
}

void Call::Read() { stream_.Read(&incoming_, read_.Begin()); }

void Call::OnRead(bool ok) {
  if (std::exchange(uploading_, false)) --host_.uploads;
  if (ended_) return;
  if (shape_ == Shape::kProgress && record_->requests > 0) {
    TakeStop(ok);
  } else if (ok) {
    TakeRequest();
  } else if (shape_ == Shape::kStream) {
    End(absl::OkStatus());
  } else {
    End(BadInput("MALFORMED_REQUEST", "", "the call has no request"));
  }
}

void Call::TakeRequest() {
  request_.Swap(&incoming_);
  const auto size = static_cast<int64_t>(request_.Length());
  ++record_->requests;
  record_->request_bytes += size;
  // A token may expire or be withdrawn while its stream is open.
  if (shape_ == Shape::kStream) {
    if (const absl::Status status = Authenticate(); !status.ok()) {
      return Fail(status);
    }
  }
  if (const int64_t limit = host_.config.MessageBytes(); size > limit) {
    return Fail(OverLimit(absl::StrCat(
        "the request has ", ByteCount(size), ", and this server takes ",
        ByteCount(limit), "; raise its ",
        limit < host_.config.max_message_bytes ? "--max-memory-bytes"
                                               : "--max-message-bytes")));
  }
  const bool slow = size > kLargestQuickRequestBytes || handler_->IsSlow();
  Submit(slow ? Lane::kSlow : Lane::kQuick);
  if (shape_ == Shape::kProgress && !ended_) Read();
}

void Call::TakeStop(bool ok) {
  if (!ok) {
    if (lingering_) End(absl::OkStatus());
    return;
  }
  v1::AnalyzeWithProgressRequest message;
  const bool is_stop = incoming_.Length() <= kHeadBytes &&
                       message.ParseFromString(Head(incoming_)) &&
                       message.stop() && !message.has_request();
  incoming_.Clear();
  if (!is_stop) {
    End(BadInput("MALFORMED_REQUEST", "stop",
                 "only a stop may follow the request"));
  }
  Stop();
  if (!ended_) Read();
}

void Call::Submit(Lane lane) {
  attempt_ = std::make_shared<Attempt>(
      shared_from_this(),
      Task::Options{.lane = lane,
                    .bytes = static_cast<int64_t>(request_.Length()),
                    .patient = shape_ == Shape::kStream,
                    .quick_only = arrived_in_drain_});
  if (const absl::Status status = host_.scheduler.Submit(attempt_);
      !status.ok()) {
    attempt_.reset();
    Fail(status);
  }
}

void Call::Stop() {
  stop_requested_ = true;
  if (attempt_ && host_.scheduler.Stop(*attempt_)) {
    attempt_.reset();
    End(StoppedEarly());
  }
}

void Call::Report(const v1::Progress& progress) {
  // A client that reads slowly misses reports rather than holding up the work.
  if (ended_ || write_.pending()) return;
  v1::AnalyzeWithProgressResponse response;
  *response.mutable_progress() = progress;
  outgoing_ = ToBuffer(response.SerializeAsString());
  Flush();
}

void Call::Respond(std::string response) {
  request_.Clear();
  const auto size = static_cast<int64_t>(response.size());
  record_->response_bytes += size;
  unsent_.Set(size);
  outgoing_ = ToBuffer(std::move(response));
  last_activity_ = Clock::now();
  // gRPC resets a stream that it ends before the client has, and some proxies
  // then throw away the response.
  lingering_ = shape_ == Shape::kProgress && read_.pending();
  if (shape_ != Shape::kStream && !lingering_) ended_ = true;
  Flush();
}

void Call::Fail(const absl::Status& status) {
  if (ended_) return;
  ++record_->failed_requests;
  host_.metrics.CountIfRefusal(status);
  if (shape_ == Shape::kStream && !absl::IsUnavailable(status) &&
      !absl::IsUnauthenticated(status)) {
    if (auto response = handler_->FailAlone(Head(request_), status)) {
      return Respond(*std::move(response));
    }
  }
  request_.Clear();
  End(status);
}

void Call::End(const absl::Status& status) {
  if (std::exchange(ended_, true)) return;
  record_->status = status;
  Flush();
}

// gRPC takes one write at a time.
void Call::Flush() {
  if (write_.pending() || status_sent_) return;
  if (outgoing_ && ended_) {
    stream_.WriteAndFinish(*outgoing_, {}, ToGrpc(record_->status),
                           write_.Begin());
  } else if (outgoing_) {
    stream_.Write(*outgoing_, write_.Begin());
  } else if (ended_) {
    stream_.Finish(ToGrpc(record_->status), write_.Begin());
  }
  outgoing_.reset();
  status_sent_ = ended_;
}

void Call::OnWritten(bool ok) {
  if (!outgoing_) unsent_.Set(0);
  if (!ok) return;  // The close follows.
  Flush();
  if (shape_ == Shape::kStream && !ended_) Read();
}

void Call::OnClosed(bool /*ok*/) {
  if (!context_.IsCancelled()) return;
  // The failed read of a cancelled call looks like a missing request.
  const bool undecided =
      record_->status.ok()
          ? !lingering_
          : absl::IsInvalidArgument(record_->status) && record_->requests == 0;
  if (undecided) {
    // Clients cancel at their deadline, which comes a little before ours.
    const bool late =
        Clock::now() >= WorkDeadline(record_->start, deadline_, 0);
    record_->status =
        late ? absl::DeadlineExceededError("") : absl::CancelledError("");
  }
  ended_ = status_sent_ = true;
  Stop();
}

}  // namespace leeway::service
