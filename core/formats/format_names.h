// What people and file names call the formats.

#ifndef LEEWAY_CORE_FORMATS_FORMAT_NAMES_H_
#define LEEWAY_CORE_FORMATS_FORMAT_NAMES_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "leeway/v1/files.pb.h"

namespace leeway::formats {

// Such as "json" or "node-link". Empty for an unspecified or unknown format.
std::string_view FormatName(v1::Format format);
std::optional<v1::Format> FormatFromName(std::string_view name);
std::vector<std::string> FormatNames();

// FORMAT_UNSPECIFIED unless the extension belongs to one format; .stn, for
// one, does not.
v1::Format FormatFromExtension(std::string_view path);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_FORMAT_NAMES_H_
