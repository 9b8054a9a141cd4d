// One reader per format. Each hands what it finds in the source to the builder.

#ifndef LEEWAY_CORE_FORMATS_READERS_READERS_H_
#define LEEWAY_CORE_FORMATS_READERS_READERS_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/readers/network_builder.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

absl::Status ReadNativeJson(Source& source, NetworkBuilder& builder);
absl::Status ReadHeatlab(Source& source, NetworkBuilder& builder);
absl::Status ReadNodeLink(Source& source, NetworkBuilder& builder);
absl::Status ReadCsv(Source& source, NetworkBuilder& builder);
absl::Status ReadDimacs(Source& source, NetworkBuilder& builder);
absl::Status ReadGraphml(Source& source, NetworkBuilder& builder);
absl::Status ReadHunsberger(Source& source, NetworkBuilder& builder);
absl::Status ReadProgen(Source& source, NetworkBuilder& builder);
absl::Status ReadPsplib(Source& source, NetworkBuilder& builder);
absl::Status ReadJobShop(Source& source, NetworkBuilder& builder);

// The format of the source's text.
absl::StatusOr<v1::Format> DetectFormat(Source& source);

// Whether the text has the header row of a table of constraints.
bool HasCsvHeader(std::string_view text);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READERS_READERS_H_
