#include "core/formats/read.h"

#include <utility>

#include "core/base/error.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

absl::Status ReadAs(v1::Format format, Source& source,
                    NetworkBuilder& builder) {
  switch (format) {
    case v1::FORMAT_JSON:
      return ReadNativeJson(source, builder);
    case v1::FORMAT_CSV:
      return ReadCsv(source, builder);
    case v1::FORMAT_DIMACS:
      return ReadDimacs(source, builder);
    case v1::FORMAT_GRAPHML:
      return ReadGraphml(source, builder);
    case v1::FORMAT_HEATLAB:
      return ReadHeatlab(source, builder);
    case v1::FORMAT_NODE_LINK:
      return ReadNodeLink(source, builder);
    case v1::FORMAT_HUNSBERGER:
      return ReadHunsberger(source, builder);
    case v1::FORMAT_PROGEN:
      return ReadProgen(source, builder);
    case v1::FORMAT_PSPLIB:
      return ReadPsplib(source, builder);
    case v1::FORMAT_JOB_SHOP:
      return ReadJobShop(source, builder);
    default:
      return BadInput("UNKNOWN_FORMAT", "format",
                      Concat(static_cast<int>(format), " is no known format"));
  }
}

}  // namespace

absl::StatusOr<v1::ReadNetworkResponse> ReadNetwork(
    std::string_view bytes, v1::Format format, const ReadOptions& options) {
  Source source(options);
  LEEWAY_RETURN_IF_ERROR(source.Open(bytes));
  if (format == v1::FORMAT_UNSPECIFIED) {
    LEEWAY_ASSIGN_OR_RETURN(format, DetectFormat(source));
  }
  NetworkBuilder builder(source);
  LEEWAY_RETURN_IF_ERROR(ReadAs(format, source, builder));
  v1::ReadNetworkResponse response = std::move(builder).Finish();
  response.set_format(format);
  return response;
}

}  // namespace leeway::formats
