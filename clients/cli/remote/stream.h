#ifndef LEEWAY_CLIENTS_CLI_REMOTE_STREAM_H_
#define LEEWAY_CLIENTS_CLI_REMOTE_STREAM_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "clients/cli/remote/channel.h"
#include "core/engine/engine.h"

namespace leeway::cli {

// One gRPC call of any shape, for one thread. Each method blocks, and cancels
// the call once the context's deadline passes or its stop is requested.
class Stream {
 public:
  using Message = google::protobuf::MessageLite;

  // The server is told the context's deadline.
  Stream(const Channel& channel, const std::string& method,
         const CallContext& context);
  // Cancels a call that is still open.
  ~Stream();

  // These return false once the call is over; Finish then tells why.
  bool Write(const Message& request, const CallContext& context);
  bool WriteLast(const Message& request, const CallContext& context);
  // With `on_stop`, a stop sends that message and gives the server a while to
  // answer before the call is cancelled.
  bool Read(Message& response, const CallContext& context,
            const Message* on_stop = nullptr);

  // Call one of these two, once. The status has its reason and field.
  absl::Status Finish(const CallContext& context);
  // Ends a call that has given all that is needed, in order and soon.
  void Leave();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_REMOTE_STREAM_H_
