#ifndef LEEWAY_SERVICE_RPC_CALL_RECORD_H_
#define LEEWAY_SERVICE_RPC_CALL_RECORD_H_

#include <chrono>
#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "service/rpc/host.h"

namespace leeway::service {

using Clock = std::chrono::steady_clock;

// What is logged and counted of one call. It holds nothing of a plan, and as
// error messages quote plans, only their code and reason are published.
struct CallRecord {
  std::string method = "unknown";
  std::string peer;
  // The name of the token, or else of the client's certificate.
  std::string caller;
  std::string request_id;
  absl::Status status;
  Clock::time_point start = Clock::now();
  Clock::duration queued{};
  int64_t requests = 0;
  int64_t failed_requests = 0;
  int64_t request_bytes = 0;
  int64_t response_bytes = 0;

  void Publish(Host& host) const;
};

// When to stop working so that the answer still arrives by `deadline`.
// `request_bytes` stands in for the size of that answer.
Clock::time_point WorkDeadline(Clock::time_point start,
                               Clock::time_point deadline,
                               int64_t request_bytes);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_CALL_RECORD_H_
