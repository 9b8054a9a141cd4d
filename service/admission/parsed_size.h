#ifndef LEEWAY_SERVICE_ADMISSION_PARSED_SIZE_H_
#define LEEWAY_SERVICE_ADMISSION_PARSED_SIZE_H_

#include <cstdint>
#include <optional>
#include <string_view>

#include "google/protobuf/descriptor.h"

namespace leeway::service {

// Roughly the most memory that `bytes` take once parsed as a `type`, found
// without allocating. Two bytes on the wire can be a hundred in memory, so a
// limit on message size alone bounds too little. Nothing is returned for bytes
// that turn out not to be a message; parsing may still reject others.
std::optional<int64_t> EstimateParsedBytes(
    std::string_view bytes, const google::protobuf::Descriptor& type);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_ADMISSION_PARSED_SIZE_H_
