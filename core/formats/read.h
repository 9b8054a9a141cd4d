// Reads networks from files. docs/formats.md states the rules of each format.
// Time and memory are linear in the size of the file.

#ifndef LEEWAY_CORE_FORMATS_READ_H_
#define LEEWAY_CORE_FORMATS_READ_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "leeway/v1/files.pb.h"

namespace leeway::formats {

// FORMAT_UNSPECIFIED tells the format from the content. An error's message
// starts with "NAME:LINE: ", or "NAME: " where no one line is at fault.
absl::StatusOr<v1::ReadNetworkResponse> ReadNetwork(std::string_view bytes,
                                                    v1::Format format,
                                                    const ReadOptions& options);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READ_H_
