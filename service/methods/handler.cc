#include "service/methods/handler.h"

#include <limits>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "service/admission/parsed_size.h"
#include "service/admission/refusals.h"

namespace leeway::service {
namespace {

constexpr double kLongSearchSeconds = 0.1;

absl::Status Malformed(const google::protobuf::Message& request) {
  return BadInput("MALFORMED_REQUEST", "",
                  absl::StrCat("the request is no valid ",
                               request.GetDescriptor()->full_name(),
                               " message, or has text that is not UTF-8"));
}

}  // namespace

absl::Status Work::ParseInto(std::string_view bytes,
                             google::protobuf::Message& request) {
  const std::optional<int64_t> parsed_bytes =
      EstimateParsedBytes(bytes, *request.GetDescriptor());
  if (!parsed_bytes) return Malformed(request);
  LEEWAY_RETURN_IF_ERROR(memory.Grow(*parsed_bytes));
  if (!request.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return Malformed(request);
  }
  return absl::OkStatus();
}

absl::Status Work::LeaveQuickLaneIfLong(const v1::AnalyzeOptions& options) {
  const bool searches = options.method() == v1::METHOD_BEST ||
                        options.method() == v1::METHOD_UNSPECIFIED;
  if (searches && options.time_limit_seconds() > kLongSearchSeconds &&
      !scheduler.MoveToSlowLane(task)) {
    return Evicted();
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Serialize(
    const google::protobuf::Message& response) {
  const size_t size = response.ByteSizeLong();
  if (size > std::numeric_limits<int32_t>::max()) {
    return OverLimit(absl::StrCat(
        "the answer takes ", ByteCount(static_cast<int64_t>(size)),
        ", and a message holds 2 GiB; ask for a summary or for fewer events"));
  }
  std::string bytes(size, '\0');
  response.SerializeWithCachedSizesToArray(
      reinterpret_cast<uint8_t*>(bytes.data()));
  return bytes;
}

absl::Status Evicted() { return absl::AbortedError("moved to the slow lane"); }

}  // namespace leeway::service
