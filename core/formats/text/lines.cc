#include "core/formats/text/lines.h"

#include "core/base/error.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

std::string_view TakeUncommentedLine(std::string_view& rest) {
  std::string_view line = TakeFilledLine(rest);
  while (line.starts_with('#')) line = TakeFilledLine(rest);
  return line;
}

}  // namespace

absl::StatusOr<std::string_view> TakeRow(Source& source, std::string_view& rest,
                                         std::string_view what) {
  LEEWAY_RETURN_IF_ERROR(source.Tick());
  const std::string_view line = TakeUncommentedLine(rest);
  if (line.empty()) return source.Truncated(what);
  return line;
}

absl::Status ExpectLineEnd(const Source& source, std::string_view line) {
  const std::string_view extra = TakeWord(line);
  if (extra.empty()) return absl::OkStatus();
  return source.Malformed(extra.data(), Concat("unexpected ", Quoted(extra),
                                               " at the end of the line"));
}

absl::Status ExpectFileEnd(const Source& source, std::string_view rest) {
  const std::string_view extra = TakeUncommentedLine(rest);
  if (extra.empty()) return absl::OkStatus();
  return source.Malformed(
      extra.data(), Concat("unexpected ", Quoted(extra),
                           " after the last row; check the header's counts"));
}

absl::Status CheckCount(const Source& source, Place header, int64_t claimed,
                        int64_t seen, std::string_view noun) {
  if (seen == claimed) return absl::OkStatus();
  if (seen < claimed) {
    return source.Truncated(
        Concat(noun, " ", seen + 1, " of the ", claimed, " that it announces"));
  }
  return source.Malformed(header,
                          Concat("the file announces ", Counted(claimed, noun),
                                 " but holds ", seen, "; correct the count"));
}

}  // namespace leeway::formats
