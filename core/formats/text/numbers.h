// Numbers as text, in every locale alike.

#ifndef LEEWAY_CORE_FORMATS_TEXT_NUMBERS_H_
#define LEEWAY_CORE_FORMATS_TEXT_NUMBERS_H_

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class NumberFault { kNone, kNotANumber, kOutOfRange, kTooManyDigits };

struct ParsedNumber {
  double value = 0;
  NumberFault fault = NumberFault::kNone;
};

// The double nearest to a decimal, or infinity for "inf", "Infinity" or "∞".
// NaN is a fault, and so is a whole number that no double holds exactly.
ParsedNumber ParseNumber(std::string_view text);

// The error for a fault in `text`. `what` says which value it is.
absl::Status NumberError(const Source& source, Place place,
                         std::string_view what, std::string_view text,
                         NumberFault fault);

// These two take a word that lies in the source's text.
absl::StatusOr<double> ReadNumber(const Source& source, std::string_view word,
                                  std::string_view what);
absl::StatusOr<int32_t> ReadInteger(
    const Source& source, std::string_view word, std::string_view what,
    int32_t least = 0, int32_t most = std::numeric_limits<int32_t>::max());

// The shortest text that reads back as `value`; without an exponent unless the
// value is very large or very small.
std::string FormatNumber(double value);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_NUMBERS_H_
