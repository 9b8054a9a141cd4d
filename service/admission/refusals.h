// The statuses with which the server turns work away.

#ifndef LEEWAY_SERVICE_ADMISSION_REFUSALS_H_
#define LEEWAY_SERVICE_ADMISSION_REFUSALS_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"

namespace leeway::service {

// The same request may succeed later.
absl::Status Overloaded(const std::string& cause);
// The same request will never succeed on this server.
absl::Status OverLimit(const std::string& message);
absl::Status ShuttingDown();
absl::Status StoppedEarly();

// As in "1.5 GiB".
std::string ByteCount(int64_t bytes);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_ADMISSION_REFUSALS_H_
