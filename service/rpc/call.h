// One gRPC call, from its arrival to its line in the log.
//
// Every method is served as a stream of raw messages. So credentials are
// checked before a request is read, and memory is reserved before it is parsed.

#ifndef LEEWAY_SERVICE_RPC_CALL_H_
#define LEEWAY_SERVICE_RPC_CALL_H_

#include <grpcpp/generic/async_generic_service.h>

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "service/methods/methods.h"
#include "service/rpc/call_record.h"
#include "service/rpc/host.h"

namespace leeway::service {

// Where calls come from.
struct Listener {
  Host& host;
  grpc::AsyncGenericService& service;
  grpc::ServerCompletionQueue& queue;
};

// A call lives for as long as gRPC or the scheduler has something of it. One
// mutex guards it, and is never held during work.
class Call : public std::enable_shared_from_this<Call> {
 public:
  explicit Call(const Listener& listener);
  ~Call();

  // Waits for one more call.
  static void Await(const Listener& listener);
  // Handles an event of the listener's queue.
  static void Dispatch(void* tag, bool ok);

  // Ends the call if it has waited too long for its client, or at all once the
  // server is stopping.
  void CloseIfIdle();

  // When the call arrived, if its first request has not.
  std::optional<Clock::time_point> UploadStart();
  void RefuseUpload(const absl::Status& status);

 private:
  class Attempt;

  // An operation that gRPC has yet to complete.
  struct Operation {
    Call* const call;
    void (Call::*const on_complete)(bool ok);
    std::shared_ptr<Call> keep_alive;

    bool pending() const { return keep_alive != nullptr; }
    void* Begin() {
      keep_alive = call->shared_from_this();
      return this;
    }
  };

  // All that follow need the mutex.
  void OnArrived(bool ok);
  void OnRead(bool ok);
  void OnWritten(bool ok);
  void OnClosed(bool ok);

  absl::Status Authenticate();
  absl::Status Admit();
  void Read();
  void TakeRequest();
  void TakeStop(bool ok);
  void Submit(Lane lane);
  void Stop();
  void Report(const v1::Progress& progress);
  void Respond(std::string response);
  void Fail(const absl::Status& status);
  void End(const absl::Status& status);
  void Flush();

  const Listener listener_;
  Host& host_;
  std::mutex mutex_;
  grpc::GenericServerContext context_;
  grpc::GenericServerAsyncReaderWriter stream_{&context_};
  Operation arrive_{this, &Call::OnArrived};
  Operation read_{this, &Call::OnRead};
  Operation write_{this, &Call::OnWritten};
  Operation close_{this, &Call::OnClosed};

  // Set once the call has arrived.
  std::optional<CallRecord> record_;
  Method::Shape shape_ = Method::Shape::kUnary;
  std::unique_ptr<Handler> handler_;
  Clock::time_point deadline_ = Clock::time_point::max();
  Clock::time_point last_activity_;
  bool arrived_in_drain_ = false;
  bool uploading_ = false;

  grpc::ByteBuffer incoming_;
  // The request at hand. An attempt that exists has it to itself.
  grpc::ByteBuffer request_;
  std::shared_ptr<Attempt> attempt_;
  bool stop_requested_ = false;
  // The result of a call with progress is out, and its client may still send.
  bool lingering_ = false;

  std::optional<grpc::ByteBuffer> outgoing_;
  Reservation unsent_{host_.budget};
  // The status is decided, and then sent or no longer wanted.
  bool ended_ = false;
  bool status_sent_ = false;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_CALL_H_
