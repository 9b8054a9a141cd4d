#include "bindings/bridge/codec.h"

#include <limits>

#include "absl/strings/str_cat.h"
#include "bindings/bridge/json.h"
#include "core/base/error.h"

namespace leeway::codec {
namespace {

constexpr size_t kMaxBytes = std::numeric_limits<int>::max();

absl::Status TooLarge(const char* what) {
  return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
                   absl::StrCat("the ", what, " exceeds the 2 GiB that one ",
                                "protobuf message can hold; ask for less"));
}

}  // namespace

absl::Status Decode(std::string_view bytes, bridge::Encoding encoding,
                    google::protobuf::Message& message) {
  if (bytes.size() > kMaxBytes) return TooLarge("request");
  if (bytes.empty()) return absl::OkStatus();
  if (encoding == bridge::Encoding::kJson) return ReadJson(bytes, message);
  if (message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return absl::OkStatus();
  }
  return BadInput(
      "MALFORMED_REQUEST", "",
      absl::StrCat("the request is no serialized ", message.GetTypeName(),
                   ", or a name in it is not UTF-8"));
}

absl::Status Encode(const google::protobuf::Message& message,
                    bridge::Encoding encoding, std::string& bytes) {
  if (encoding == bridge::Encoding::kJson) {
    bytes.clear();
    WriteJson(message, bytes);
    return absl::OkStatus();
  }
  const size_t size = message.ByteSizeLong();
  if (size > kMaxBytes) return TooLarge("response");
  bytes.resize(size);
  message.SerializeWithCachedSizesToArray(
      reinterpret_cast<uint8_t*>(bytes.data()));
  return absl::OkStatus();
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
