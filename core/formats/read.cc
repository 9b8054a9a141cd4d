#include "core/formats/read.h"

#include <utility>

#include "core/base/error.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {

absl::StatusOr<v1::ReadNetworkResponse> ReadNetwork(
    std::string_view bytes, v1::Format format, const ReadOptions& options) {
  Source source(options);
  LEEWAY_RETURN_IF_ERROR(source.Open(bytes));
  if (format == v1::FORMAT_UNSPECIFIED) {
    format =
        Trim(source.text())[0] == '{' ? v1::FORMAT_JSON : v1::FORMAT_DIMACS;
  }
  NetworkBuilder builder(source);
  LEEWAY_RETURN_IF_ERROR(format == v1::FORMAT_JSON
                             ? ReadNativeJson(source, builder)
                             : ReadDimacs(source, builder));
  v1::ReadNetworkResponse response = std::move(builder).Finish();
  response.set_format(format);
  return response;
}

}  // namespace leeway::formats
