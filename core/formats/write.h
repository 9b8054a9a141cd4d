// Writes networks as files. Reading one back gives the same events in the same
// order, and the same schedules; a warning names whatever else is lost.

#ifndef LEEWAY_CORE_FORMATS_WRITE_H_
#define LEEWAY_CORE_FORMATS_WRITE_H_

#include <optional>

#include "absl/status/statusor.h"
#include "leeway/v1/files.pb.h"

namespace leeway::formats {

// `network` must be valid. Formats other than JSON hold a horizon as
// constraints, so for one with a factor they need `horizon_end`, the time that
// it works out to.
absl::StatusOr<v1::WriteNetworkResponse> WriteNetwork(
    const v1::Network& network, v1::Format format,
    std::optional<double> horizon_end = std::nullopt);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_WRITE_H_
