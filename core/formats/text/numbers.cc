#include "core/formats/text/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "absl/strings/str_format.h"
#include "core/base/error.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr double kLargestExactInteger = 0x1p53;
constexpr std::string_view kMinusSign = "\u2212";

bool LosesDigits(std::string_view text, double value) {
  if (value < kLargestExactInteger || !IsDigits(text)) return false;
  text.remove_prefix(text.find_first_not_of('0'));
  return absl::StrFormat("%.0f", value) != text;
}

// Such as 2026-03-01, 1/3/26, 01.03.2026, 08:30 or 3-Mar.
bool LooksLikeDateOrTime(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), IsDigit)) return false;
  const auto count = [&](char c) {
    return std::count(text.begin() + 1, text.end(), c);
  };
  if (count(':') > 0 || count('-') > 1 || count('/') > 1 || count('.') == 2) {
    return true;
  }
  const std::string lower = Lowercase(text);
  for (const char* month : {"jan", "feb", "mar", "apr", "may", "jun", "jul",
                            "aug", "sep", "oct", "nov", "dec"}) {
    if (lower.find(month) != std::string::npos) return true;
  }
  return false;
}

absl::Status MissingWord(const Source& source, Place place,
                         std::string_view what) {
  if (place > source.End()) return source.Truncated(what);
  return source.Malformed(place, Concat("the line ends before ", what));
}

}  // namespace

ParsedNumber ParseNumber(std::string_view text) {
  double sign = 1;
  if (text.starts_with('-') || text.starts_with(kMinusSign)) {
    sign = -1;
    text.remove_prefix(text[0] == '-' ? 1 : kMinusSign.size());
  } else if (text.starts_with('+')) {
    text.remove_prefix(1);
  }
  if (text.empty() || !(IsDigit(text[0]) || text[0] == '.')) {
    if (IsOneOf(Lowercase(text), {"inf", "infinity", "∞"})) {
      return {sign * kInfinity};
    }
    return {.fault = NumberFault::kNotANumber};
  }
  double value = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result read = std::from_chars(text.data(), end, value);
  if (read.ptr != end) return {.fault = NumberFault::kNotANumber};
  if (read.ec != std::errc()) return {.fault = NumberFault::kOutOfRange};
  if (LosesDigits(text, value)) return {.fault = NumberFault::kTooManyDigits};
  return {value == 0 ? 0 : sign * value};
}

absl::Status NumberError(const Source& source, Place place,
                         std::string_view what, std::string_view text,
                         NumberFault fault) {
  const std::string subject = Concat(what, ": ", Quoted(text));
  if (fault == NumberFault::kOutOfRange) {
    return source.Error(
        place, "NUMBER_OUT_OF_RANGE",
        Concat(subject, " is out of range; write \"inf\" for no bound"));
  }
  if (fault == NumberFault::kTooManyDigits) {
    return source.Error(place, "NUMBER_OUT_OF_RANGE",
                        Concat(subject,
                               " has too many digits to be held exactly; use "
                               "a coarser unit or a nearer origin"));
  }
  return source.Error(
      place, "NOT_A_NUMBER",
      Concat(subject, LooksLikeDateOrTime(text)
                          ? " looks like a date or a time of day; write a "
                            "plain number, such as minutes since the origin"
                          : " is not a number; write one such as 12 or -0.5, "
                            "without a unit"));
}

absl::StatusOr<double> ReadNumber(const Source& source, std::string_view word,
                                  std::string_view what) {
  if (word.empty()) return MissingWord(source, word.data(), what);
  const ParsedNumber number = ParseNumber(word);
  if (number.fault == NumberFault::kNone) return number.value;
  return NumberError(source, word.data(), what, word, number.fault);
}

absl::StatusOr<int32_t> ReadInteger(const Source& source, std::string_view word,
                                    std::string_view what, int32_t least,
                                    int32_t most) {
  if (word.empty()) return MissingWord(source, word.data(), what);
  const ParsedNumber number = ParseNumber(word);
  if (number.fault == NumberFault::kNotANumber ||
      number.value != std::floor(number.value)) {
    return source.Error(
        word.data(), "NOT_A_NUMBER",
        Concat(what, ": ", Quoted(word), " is not a whole number"));
  }
  if (number.fault != NumberFault::kNone || number.value < least ||
      number.value > most) {
    return source.Error(word.data(), "NUMBER_OUT_OF_RANGE",
                        Concat(what, ": ", Quoted(word), " is not between ",
                               least, " and ", most));
  }
  return static_cast<int32_t>(number.value);
}

std::string FormatNumber(double value) {
  if (value == 0) return "0";
  const double size = std::abs(value);
  const bool plain = size >= 1e-9 && size < kLargestExactInteger;
  char buffer[48];
  const std::to_chars_result written = std::to_chars(
      buffer, buffer + sizeof buffer, value,
      plain ? std::chars_format::fixed : std::chars_format::scientific);
  return {buffer, written.ptr};
}

}  // namespace leeway::formats
