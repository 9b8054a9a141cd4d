#include "core/formats/text/strings.h"

#include <algorithm>

#include "absl/strings/ascii.h"

namespace leeway::formats {
namespace {

// No-break, narrow no-break, zero-width and ideographic spaces, and a stray
// byte-order mark: what text pasted from a web page carries along.
constexpr std::string_view kWideSpaces[] = {"\u00A0", "\u202F", "\u200B",
                                            "\u3000", "\uFEFF"};

size_t LeadingSpace(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.front()) < 0x80) {
    return IsSpace(text.front()) ? 1 : 0;
  }
  for (const std::string_view space : kWideSpaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

size_t TrailingSpace(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.back()) < 0x80) {
    return IsSpace(text.back()) ? 1 : 0;
  }
  for (const std::string_view space : kWideSpaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

}  // namespace

bool IsDigits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), IsDigit);
}

bool IsOneOf(std::string_view text,
             std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

std::string_view Trim(std::string_view text) {
  while (const size_t size = LeadingSpace(text)) text.remove_prefix(size);
  while (const size_t size = TrailingSpace(text)) text.remove_suffix(size);
  return text;
}

std::string Lowercase(std::string_view text) {
  std::string lower(text);
  absl::AsciiStrToLower(&lower);
  return lower;
}

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view TakeFilledLine(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = Trim(TakeLine(text));
    if (!line.empty()) return line;
  }
  return text;
}

std::string_view TakeWord(std::string_view& text) {
  while (const size_t size = LeadingSpace(text)) text.remove_prefix(size);
  size_t size = 0;
  while (size < text.size() && !IsSpace(text[size])) ++size;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

std::string Counted(size_t count, std::string_view noun) {
  return Concat(count, " ", noun, count == 1 ? "" : "s");
}

}  // namespace leeway::formats
