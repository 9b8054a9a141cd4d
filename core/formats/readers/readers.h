// One reader per format. Each hands what it finds in the source to the builder.

#ifndef LEEWAY_CORE_FORMATS_READERS_READERS_H_
#define LEEWAY_CORE_FORMATS_READERS_READERS_H_

#include "absl/status/status.h"
#include "core/formats/readers/network_builder.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

absl::Status ReadNativeJson(Source& source, NetworkBuilder& builder);
absl::Status ReadDimacs(Source& source, NetworkBuilder& builder);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READERS_READERS_H_
