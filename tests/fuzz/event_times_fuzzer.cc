// Feeds any bytes to the reader of start times. What it accepts must be written
// and read again with the same times.

#include <cstdint>
#include <cstdlib>

#include "core/formats/tables.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace formats = leeway::formats;
  const auto read =
      formats::ReadEventTimes({reinterpret_cast<const char*>(data), size}, {});
  if (!read.ok()) return 0;
  const auto back = formats::ReadEventTimes(
      formats::TimesToCsv({read->times.begin(), read->times.end()}), {});
  if (!back.ok() || back->times.size() != read->times.size()) std::abort();
  for (size_t i = 0; i < read->times.size(); ++i) {
    if (back->times[i].time() != read->times[i].time()) std::abort();
  }
  return 0;
}
