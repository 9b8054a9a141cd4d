// Checks that the formats made of lines of words share.

#ifndef LEEWAY_CORE_FORMATS_TEXT_LINES_H_
#define LEEWAY_CORE_FORMATS_TEXT_LINES_H_

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

// Takes the next line of `rest` that is neither blank nor a # comment. `what`
// says what it should hold, for the error if there is none.
absl::StatusOr<std::string_view> TakeRow(Source& source, std::string_view& rest,
                                         std::string_view what);

// Fail if a word, or a row, is left.
absl::Status ExpectLineEnd(const Source& source, std::string_view line);
absl::Status ExpectFileEnd(const Source& source, std::string_view rest);

// Compares the count that a file announces at `header` with what it holds.
absl::Status CheckCount(const Source& source, Place header, int64_t claimed,
                        int64_t seen, std::string_view noun);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_LINES_H_
