#include "service/wire/status.h"

#include <string_view>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "error_details.pb.h"

namespace leeway::wire {
namespace {

constexpr char kDomain[] = "leeway.io";
constexpr char kFieldKey[] = "field";
// The message travels three times: once in percent-encoding, twice in base64.
constexpr size_t kMaxMessageBytes = 1200;
constexpr size_t kMaxFieldBytes = 200;
constexpr int kRetryDelaySeconds = 1;

std::string Shortened(std::string text, size_t limit) {
  if (text.size() <= limit) return text;
  // Never cut inside a UTF-8 character.
  while (limit > 0 && (text[limit] & 0xC0) == 0x80) --limit;
  text.resize(limit);
  return text + "...";
}

}  // namespace

Trailers ToTrailers(const absl::Status& status) {
  Trailers trailers{
      .code = status.raw_code(),
      .message = Shortened(absl::StrCat(status.message()), kMaxMessageBytes)};
  const std::string reason = ErrorReason(status);
  if (reason.empty()) return trailers;
  const std::string field = Shortened(ErrorField(status), kMaxFieldBytes);

  google::rpc::Status details;
  details.set_code(trailers.code);
  details.set_message(trailers.message);

  google::rpc::ErrorInfo info;
  info.set_domain(kDomain);
  info.set_reason(reason);
  if (!field.empty()) {
    auto* entry = info.add_metadata();
    entry->set_key(kFieldKey);
    entry->set_value(field);
  }
  details.add_details()->PackFrom(info);

  if (!field.empty()) {
    google::rpc::BadRequest bad_request;
    auto* violation = bad_request.add_field_violations();
    violation->set_field(field);
    violation->set_description(trailers.message);
    details.add_details()->PackFrom(bad_request);
  }
  if (reason == "OVERLOADED") {
    google::rpc::RetryInfo retry;
    retry.mutable_retry_delay()->set_seconds(kRetryDelaySeconds);
    details.add_details()->PackFrom(retry);
  }
  trailers.details = details.SerializeAsString();
  return trailers;
}

absl::Status FromTrailers(const Trailers& trailers) {
  google::rpc::Status details;
  if (details.ParseFromString(trailers.details)) {
    for (const google::protobuf::Any& detail : details.details()) {
      google::rpc::ErrorInfo info;
      if (!detail.UnpackTo(&info) || info.domain() != kDomain) continue;
      std::string_view field;
      for (const auto& entry : info.metadata()) {
        if (entry.key() == kFieldKey) field = entry.value();
      }
      // A proxy that resets the stream can spoil the code, but not this copy.
      return MakeError(static_cast<absl::StatusCode>(details.code()),
                       info.reason(), field, details.message());
    }
  }
  return {static_cast<absl::StatusCode>(trailers.code), trailers.message};
}

}  // namespace leeway::wire
