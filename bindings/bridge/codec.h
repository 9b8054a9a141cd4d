#ifndef LEEWAY_BINDINGS_BRIDGE_CODEC_H_
#define LEEWAY_BINDINGS_BRIDGE_CODEC_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "bindings/bridge/bridge.h"
#include "google/protobuf/message.h"

namespace leeway::codec {

absl::Status Decode(std::string_view bytes, bridge::Encoding encoding,
                    google::protobuf::Message& message);

// Replaces `bytes`.
absl::Status Encode(const google::protobuf::Message& message,
                    bridge::Encoding encoding, std::string& bytes);

// A v1::Failure that takes no memory to report. A zero byte follows it.
std::string_view OutOfMemory(bridge::Encoding encoding);

}  // namespace leeway::codec

#endif  // LEEWAY_BINDINGS_BRIDGE_CODEC_H_
