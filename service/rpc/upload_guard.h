// Refuses requests that are still arriving before the memory for them runs out.
//
// gRPC tells nothing of a message until it is whole, and when its quota is used
// up it cancels streams of any client, live networks included. So the guard
// watches the heap instead: what is in use and not reserved for work is taken
// to be requests. It is a best effort, and the quota stays as the hard bound.

#ifndef LEEWAY_SERVICE_RPC_UPLOAD_GUARD_H_
#define LEEWAY_SERVICE_RPC_UPLOAD_GUARD_H_

#include <cstdint>
#include <optional>

#include "service/rpc/call_record.h"
#include "service/rpc/host.h"

namespace leeway::service {

// For a thread that reads the sockets, which then cannot outrun its guard.
class UploadGuard {
 public:
  explicit UploadGuard(Host& host);

  // To be called after every event, and within the time that it returns.
  std::optional<Clock::duration> Check();

 private:
  void Shed();

  Host& host_;
  const int64_t idle_heap_bytes_;
  Clock::time_point next_look_;
  Clock::time_point last_shed_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_UPLOAD_GUARD_H_
