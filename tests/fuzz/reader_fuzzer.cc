// Feeds any bytes to one reader. A refusal must be a proper error. A network
// must be well formed, and must come back from every format that can be
// written.

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "core/base/error.h"
#include "core/formats/read.h"
#include "core/formats/text/encoding.h"
#include "core/formats/write.h"
#include "core/formats/writers/flat_network.h"

#ifndef LEEWAY_FUZZED_FORMAT
#define LEEWAY_FUZZED_FORMAT FORMAT_UNSPECIFIED
#endif

namespace leeway::formats {
namespace {

void Require(bool condition) {
  if (!condition) std::abort();
}

void CheckRoundTrip(const v1::Network& network, v1::Format format) {
  const auto written = WriteNetwork(network, format);
  Require(written.ok());
  const auto back = ReadNetwork(written->content(), v1::FORMAT_UNSPECIFIED, {});
  Require(back.ok() && back->format() == format);
  Require(FlatNetwork(back->network(), {}).names().size() ==
          FlatNetwork(network, {}).names().size());
}

void Check(std::string_view bytes) {
  const auto read = ReadNetwork(bytes, v1::LEEWAY_FUZZED_FORMAT,
                                {.name = "input", .max_events = 200});
  if (!read.ok()) {
    const std::string message(read.status().message());
    Require(!ErrorReason(read.status()).empty());
    Require(message.starts_with("input:") && IsUtf8(message));
    return;
  }
  for (const std::string& warning : read->warnings()) Require(IsUtf8(warning));
  for (const v1::Constraint& constraint : read->network().constraints()) {
    Require(std::isfinite(constraint.min()) && std::isfinite(constraint.max()));
  }
  // One format per input keeps most of the time for the reader under test.
  constexpr v1::Format kWritable[] = {v1::FORMAT_JSON, v1::FORMAT_CSV,
                                      v1::FORMAT_DIMACS, v1::FORMAT_GRAPHML};
  CheckRoundTrip(read->network(), kWritable[bytes.size() % 4]);
}

}  // namespace
}  // namespace leeway::formats

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  leeway::formats::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
