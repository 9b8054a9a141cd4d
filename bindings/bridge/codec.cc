#include "bindings/bridge/codec.h"

#include <limits>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "google/protobuf/util/json_util.h"

namespace leeway::codec {
namespace {

constexpr size_t kMaxBytes = std::numeric_limits<int>::max();

absl::Status TooLarge(const char* what) {
  return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
                   absl::StrCat("the ", what, " exceeds the 2 GiB that one ",
                                "protobuf message can hold; ask for less"));
}

absl::Status Malformed(const google::protobuf::Message& message,
                       const std::string& cause) {
  return BadInput("MALFORMED_REQUEST", "",
                  absl::StrCat("the request is no valid ",
                               message.GetTypeName(), ": ", cause));
}

}  // namespace

absl::Status Decode(std::string_view bytes, bridge::Encoding encoding,
                    google::protobuf::Message& message) {
  if (bytes.size() > kMaxBytes) return TooLarge("request");
  if (bytes.empty()) return absl::OkStatus();
  if (encoding == bridge::Encoding::kJson) {
    const auto status = google::protobuf::util::JsonStringToMessage(
        {bytes.data(), bytes.size()}, &message);
    if (status.ok()) return absl::OkStatus();
    // The parser echoes the input, and may cut it within a character.
    return Malformed(message, Quoted(std::string(status.message())));
  }
  if (message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return absl::OkStatus();
  }
  return Malformed(message, "it is not protobuf, or a name is not UTF-8");
}

absl::Status Encode(const google::protobuf::Message& message,
                    bridge::Encoding encoding, std::string& bytes) {
  const size_t size = message.ByteSizeLong();
  if (size > kMaxBytes) return TooLarge("response");
  if (encoding == bridge::Encoding::kProtobuf) {
    bytes.resize(size);
    message.SerializeWithCachedSizesToArray(
        reinterpret_cast<uint8_t*>(bytes.data()));
    return absl::OkStatus();
  }
  google::protobuf::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;
  bytes.clear();
  const auto status =
      google::protobuf::util::MessageToJsonString(message, &bytes, options);
  if (status.ok()) return absl::OkStatus();
  return MakeError(absl::StatusCode::kInternal, "INTERNAL", "",
                   status.ToString());
}

std::string_view OutOfMemory(bridge::Encoding encoding) {
  if (encoding == bridge::Encoding::kJson) {
    return R"({"code":8,"message":"the process has run out of memory",)"
           R"("reason":"OUT_OF_MEMORY","field":""})";
  }
  // Each field is a tag, then a value or a length.
  return "\x08\x08"
         "\x12\x21the process has run out of memory"
         "\x1a\x0dOUT_OF_MEMORY";
}

}  // namespace leeway::codec
