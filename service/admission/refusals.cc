#include "service/admission/refusals.h"

#include "absl/strings/str_format.h"
#include "core/base/error.h"

namespace leeway::service {

absl::Status Overloaded(const std::string& cause) {
  return MakeError(absl::StatusCode::kResourceExhausted, "OVERLOADED", "",
                   "the server is overloaded: " + cause + "; try again later");
}

absl::Status OverLimit(const std::string& message) {
  return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
                   message);
}

absl::Status ShuttingDown() {
  return MakeError(absl::StatusCode::kUnavailable, "SHUTTING_DOWN", "",
                   "the server is shutting down; try another replica");
}

absl::Status StoppedEarly() {
  return MakeError(absl::StatusCode::kCancelled, "CANCELLED", "",
                   "stopped before there was an answer");
}

std::string ByteCount(int64_t bytes) {
  auto amount = static_cast<double>(bytes);
  for (const char* unit : {"bytes", "KiB", "MiB"}) {
    if (amount < 1024) return absl::StrFormat("%.4g %s", amount, unit);
    amount /= 1024;
  }
  return absl::StrFormat("%.4g GiB", amount);
}

}  // namespace leeway::service
