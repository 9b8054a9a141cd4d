#include "service/rpc/call_record.h"

#include <algorithm>

#include "core/base/error.h"

namespace leeway::service {
namespace {

using Milliseconds = std::chrono::duration<double, std::milli>;

constexpr Clock::duration kLeastMargin = std::chrono::milliseconds(50);
constexpr Clock::duration kMostMargin = std::chrono::milliseconds(500);
constexpr Clock::duration kMarginPerByte = std::chrono::nanoseconds(20);

LogLevel LevelOf(absl::StatusCode code) {
  switch (code) {
    case absl::StatusCode::kInternal:
    case absl::StatusCode::kUnknown:
      return LogLevel::kError;
    case absl::StatusCode::kResourceExhausted:
    case absl::StatusCode::kUnauthenticated:
      return LogLevel::kWarning;
    default:
      return LogLevel::kInfo;
  }
}

}  // namespace

void CallRecord::Publish(Host& host) const {
  const double duration_ms = Milliseconds(Clock::now() - start).count();
  host.metrics.CountCall(method, status.code(), duration_ms / 1000);
  host.log.Write(LevelOf(status.code()), "call",
                 {{"method", method},
                  {"code", absl::StatusCodeToString(status.code())},
                  {"reason", ErrorReason(status)},
                  {"duration_ms", duration_ms},
                  {"queue_ms", Milliseconds(queued).count()},
                  {"requests", requests},
                  {"failed_requests", failed_requests},
                  {"request_bytes", request_bytes},
                  {"response_bytes", response_bytes},
                  {"peer", peer},
                  {"caller", caller},
                  {"request_id", request_id}});
}

Clock::time_point WorkDeadline(Clock::time_point start,
                               Clock::time_point deadline,
                               int64_t request_bytes) {
  if (deadline == Clock::time_point::max()) return deadline;
  const Clock::duration timeout = deadline - start;
  const Clock::duration margin =
      std::clamp(timeout / 10, kLeastMargin, kMostMargin) +
      kMarginPerByte * request_bytes;
  return deadline - std::min(margin, timeout / 2);
}

}  // namespace leeway::service
