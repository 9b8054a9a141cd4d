// String helpers on std::string_view, which Abseil's do not take on every
// platform.

#ifndef LEEWAY_CORE_FORMATS_TEXT_STRINGS_H_
#define LEEWAY_CORE_FORMATS_TEXT_STRINGS_H_

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

#include "absl/strings/str_cat.h"

namespace leeway::formats {

template <typename... Parts>
std::string Concat(const Parts&... parts) {
  const auto adapt = [](const auto& part) -> decltype(auto) {
    if constexpr (std::is_convertible_v<decltype(part), std::string_view>) {
      const std::string_view view = part;
      return absl::string_view(view.data(), view.size());
    } else {
      return part;
    }
  };
  return absl::StrCat(adapt(parts)...);
}

inline bool IsSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }
inline bool IsControl(char c) {
  return static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
}

// Whether `text` is one or more digits.
bool IsDigits(std::string_view text);

bool IsOneOf(std::string_view text,
             std::initializer_list<std::string_view> choices);

// Removes white space, no-break and zero-width spaces from both ends.
std::string_view Trim(std::string_view text);

// Changes ASCII letters only.
std::string Lowercase(std::string_view text);

// Removes the first line from `text`, and returns it without its line feed.
std::string_view TakeLine(std::string_view& text);

// Removes lines up to the first that is not blank, and returns that one
// trimmed. Empty at the end of the text.
std::string_view TakeFilledLine(std::string_view& text);

// Removes the first word from `text` and returns it. Empty if there is none.
std::string_view TakeWord(std::string_view& text);

// "1 edge" or "2 edges".
std::string Counted(size_t count, std::string_view noun);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_STRINGS_H_
