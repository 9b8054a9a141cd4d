#include "clients/cli/text/strings.h"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cwchar>
#include <optional>

#include "absl/strings/str_format.h"
#include "rapidjson/encodings.h"
#include "rapidjson/memorystream.h"

namespace leeway::cli {
namespace {

// Calls visit(bytes, code point) for each character. A byte that is not UTF-8
// comes alone and has no code point.
template <typename Visitor>
void ForEachCharacter(std::string_view text, Visitor visit) {
  while (!text.empty()) {
    rapidjson::MemoryStream stream(text.data(), text.size());
    unsigned point = 0;
    const bool valid = rapidjson::UTF8<>::Decode(stream, &point);
    const size_t length = valid ? stream.Tell() : 1;
    visit(text.substr(0, length), valid ? std::optional(point) : std::nullopt);
    text.remove_prefix(length);
  }
}

bool IsPlainAscii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

// The C1 controls, the line separators and the marks of writing direction.
bool SteersLayout(unsigned point) {
  return (point >= 0x80 && point < 0xA0) || point == 0x61C || point == 0x200E ||
         point == 0x200F || (point >= 0x2028 && point <= 0x202E) ||
         (point >= 0x2066 && point <= 0x2069);
}

int DigitsAfterPoint(double value) {
  const std::string text = Decimal(value);
  const size_t point = text.find('.');
  return point == std::string::npos ? 0
                                    : static_cast<int>(text.size() - point - 1);
}

}  // namespace

std::string ValidUtf8(std::string_view text) {
  if (IsPlainAscii(text)) return std::string(text);
  std::string valid;
  ForEachCharacter(text, [&](std::string_view bytes, auto point) {
    valid += point ? bytes : "\uFFFD";
  });
  return valid;
}

std::string Printable(std::string_view text) {
  if (IsPlainAscii(text)) return std::string(text);
  std::string shown;
  ForEachCharacter(text, [&](std::string_view bytes, auto point) {
    if (!point || *point < ' ' || *point == 0x7F) {
      absl::StrAppendFormat(&shown, "\\x%02x", static_cast<uint8_t>(bytes[0]));
    } else if (SteersLayout(*point)) {
      absl::StrAppendFormat(&shown, "\\u%04x", *point);
    } else {
      shown += bytes;
    }
  });
  return shown;
}

int DisplayWidth(std::string_view text) {
  if (IsPlainAscii(text)) return static_cast<int>(text.size());
  // The output is UTF-8 whatever the user's locale, so the widths must be too.
  static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const locale_t previous = uselocale(utf8);
  int width = 0;
  ForEachCharacter(text, [&](std::string_view, auto point) {
    const int columns = wcwidth(static_cast<wchar_t>(point.value_or('?')));
    width += columns < 0 ? 1 : columns;
  });
  uselocale(previous);
  return width;
}

std::string_view Utf8Prefix(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
  return text.substr(0, bytes);
}

std::string Decimal(double value) {
  if (value == 0) return "0";  // Also for -0.
  char buffer[400];            // Holds the largest and the smallest double.
  return {buffer, std::to_chars(buffer, std::end(buffer), value,
                                std::chars_format::fixed)
                      .ptr};
}

std::string Fixed(double value, int digits) {
  return absl::StrFormat("%.*f", digits, value);
}

std::string Difference(double end, double start) {
  const int digits = std::max(DigitsAfterPoint(end), DigitsAfterPoint(start));
  if (digits == 0) return Decimal(end - start);
  std::string text = Fixed(end - start, digits);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string Count(int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) +
         (count == 1 ? "" : "s");
}

}  // namespace leeway::cli
