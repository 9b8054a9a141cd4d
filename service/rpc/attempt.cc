#include "service/rpc/attempt.h"

#include <algorithm>
#include <exception>
#include <new>
#include <utility>

#include "core/base/error.h"
#include "service/admission/refusals.h"

namespace leeway::service {
namespace {

// A first block of the right size spares a small request all other allocation.
google::protobuf::ArenaOptions ArenaFor(size_t request_bytes) {
  constexpr size_t kLargestBlock = 1 << 20;
  google::protobuf::ArenaOptions options;
  options.start_block_size = std::min(1024 + 8 * request_bytes, kLargestBlock);
  options.max_block_size = kLargestBlock;
  return options;
}

}  // namespace

Call::Attempt::Attempt(std::shared_ptr<Call> call, const Options& options)
    : Task(options), call_(std::move(call)), lane_(options.lane) {}

void Call::Attempt::Run() {
  queued_ = Clock::now() - submitted_;
  call_->host_.metrics.CountWait(
      lane_, std::chrono::duration<double>(queued_).count());
  try {
    outcome_ = Handle();
  } catch (const std::bad_alloc&) {
    outcome_ = MakeError(absl::StatusCode::kResourceExhausted, "OUT_OF_MEMORY",
                         "", "the server ran out of memory on this request");
  } catch (const std::exception&) {
    outcome_ = MakeError(absl::StatusCode::kInternal, "INTERNAL", "",
                         "the server failed on this request; please report it");
  }
  evicted_ = !Pin();
}

absl::StatusOr<std::string> Call::Attempt::Handle() {
  Host& host = call_->host_;
  grpc::ByteBuffer& request = call_->request_;
  const size_t size = request.Length();
  Reservation memory(host.budget);

  // Joining the pieces also gives gRPC its memory for receiving back.
  LEEWAY_RETURN_IF_ERROR(memory.Grow(static_cast<int64_t>(size)));
  grpc::Slice bytes;
  if (!request.TrySingleSlice(&bytes).ok()) {
    if (!request.DumpToSingleSlice(&bytes).ok()) throw std::bad_alloc();
    request = grpc::ByteBuffer(&bytes, 1);
  }

  google::protobuf::Arena arena(ArenaFor(size));
  Work work{.engine = host.engine,
            .scheduler = host.scheduler,
            .task = *this,
            .memory = memory,
            .context = {.stop = stop_token(),
                        .deadline = WorkDeadline(call_->record_->start,
                                                 call_->deadline_,
                                                 static_cast<int64_t>(size))},
            .arena = arena};
  if (call_->shape_ == Method::Shape::kProgress) {
    work.context.on_progress = [this](const v1::Progress& progress) {
      const std::lock_guard lock(call_->mutex_);
      call_->Report(progress);
    };
  }
  return call_->handler_->Handle(
      {reinterpret_cast<const char*>(bytes.begin()), size}, work);
}

void Call::Attempt::Finish() {
  Call& call = *call_;
  const std::lock_guard lock(call.mutex_);
  call.attempt_.reset();
  call.record_->queued += queued_;
  if (call.ended_) return;
  if (evicted_ && !call.stop_requested_) {
    call.Submit(Lane::kSlow);
  } else if (outcome_.ok()) {
    call.Respond(*std::move(outcome_));
  } else if (call.stop_requested_ && evicted_) {
    call.End(StoppedEarly());
  } else if (call.host_.stopping && absl::IsCancelled(outcome_.status())) {
    call.Fail(ShuttingDown());
  } else {
    call.Fail(outcome_.status());
  }
}

void Call::Attempt::Drop() {
  const std::lock_guard lock(call_->mutex_);
  call_->attempt_.reset();
  call_->Fail(ShuttingDown());
}

}  // namespace leeway::service
