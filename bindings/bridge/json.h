// Protobuf's JSON mapping, for the field types that the schema uses. Protobuf's
// own converter allocates in destructors, where running out of memory ends the
// host. These functions throw std::bad_alloc instead.

#ifndef LEEWAY_BINDINGS_BRIDGE_JSON_H_
#define LEEWAY_BINDINGS_BRIDGE_JSON_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "google/protobuf/message.h"

namespace leeway::codec {

// An unknown or repeated key is an error, which names its path.
absl::Status ReadJson(std::string_view text,
                      google::protobuf::Message& message);

// Appends to `text`. Zeros are included, as in the CLI's output.
void WriteJson(const google::protobuf::Message& message, std::string& text);

}  // namespace leeway::codec

#endif  // LEEWAY_BINDINGS_BRIDGE_JSON_H_
