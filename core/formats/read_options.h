#ifndef LEEWAY_CORE_FORMATS_READ_OPTIONS_H_
#define LEEWAY_CORE_FORMATS_READ_OPTIONS_H_

#include <cstdint>
#include <functional>
#include <limits>
#include <string>

#include "absl/status/status.h"

namespace leeway::formats {

// How deep JSON values and XML elements may nest.
inline constexpr int kMaxNesting = 64;

struct ReadOptions {
  // What to call the file in messages.
  std::string name;
  int64_t max_file_bytes = std::numeric_limits<int32_t>::max();
  int64_t max_events = std::numeric_limits<int32_t>::max();
  int64_t max_constraints = std::numeric_limits<int32_t>::max();
  int64_t max_name_bytes = std::numeric_limits<int32_t>::max();
  // Called every few thousand items; a failure ends the read.
  std::function<absl::Status()> check_stop;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READ_OPTIONS_H_
