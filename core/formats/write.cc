#include "core/formats/write.h"

#include "core/base/error.h"
#include "core/formats/writers/writers.h"

namespace leeway::formats {

absl::StatusOr<v1::WriteNetworkResponse> WriteNetwork(
    const v1::Network& network, v1::Format format,
    std::optional<double> horizon_end) {
  v1::WriteNetworkResponse response;
  const auto write_flat = [&](std::string (*write)(FlatNetwork&)) {
    FlatNetwork flat(network, horizon_end);
    response.set_content(write(flat));
    for (const std::string& warning : flat.warnings()) {
      response.add_warnings(warning);
    }
    return std::move(response);
  };
  switch (format) {
    case v1::FORMAT_UNSPECIFIED:
    case v1::FORMAT_JSON:
      response.set_content(WriteJson(network));
      return response;
    case v1::FORMAT_CSV:
      return write_flat(WriteCsv);
    case v1::FORMAT_DIMACS:
      return write_flat(WriteDimacs);
    case v1::FORMAT_GRAPHML:
      return write_flat(WriteGraphml);
    default:
      return BadInput("UNKNOWN_FORMAT", "format",
                      "only json, csv, dimacs and graphml can be written");
  }
}

}  // namespace leeway::formats
