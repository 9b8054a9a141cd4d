// Carries a status with its reason and field (core/base/error.h) over gRPC.

#ifndef LEEWAY_SERVICE_WIRE_STATUS_H_
#define LEEWAY_SERVICE_WIRE_STATUS_H_

#include <string>

#include "absl/status/status.h"

namespace leeway::wire {

// The three parts of a grpc::Status.
struct Trailers {
  int code = 0;
  std::string message;
  // A serialized google.rpc.Status, or nothing.
  std::string details;
};

// Cuts long texts, since clients drop trailers of more than 8 KiB.
Trailers ToTrailers(const absl::Status& status);

absl::Status FromTrailers(const Trailers& trailers);

}  // namespace leeway::wire

#endif  // LEEWAY_SERVICE_WIRE_STATUS_H_
