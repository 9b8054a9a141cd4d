#include "core/formats/text/lookalikes.h"

#include "absl/strings/ascii.h"
#include "core/formats/text/rapidjson.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// For U+00C0 to U+00DF, and the same for their small letters.
constexpr std::string_view kBaseLetters = "aaaaaa?ceeeeiiii?nooooo?ouuuuy??";

bool IsOverlooked(char32_t code) {
  const bool accent = code >= 0x300 && code <= 0x36F;
  return accent || code == 0xAD || code == 0x200B || code == 0xFEFF;
}

// The ASCII character that `code` passes for, or '?'.
char PassesFor(char32_t code) {
  if (code == 0xA0 || code == 0x202F || code == 0x3000) return ' ';
  if (code >= 0xC0 && code <= 0xFF) return kBaseLetters[code % 32];
  if (code >= 0xFF01 && code <= 0xFF5E) return static_cast<char>(code - 0xFEE0);
  return '?';
}

}  // namespace

std::string Skeleton(std::string_view name) {
  name = Trim(name);
  if (name.ends_with('.')) name.remove_suffix(1);
  std::string skeleton;
  while (!name.empty()) {
    rapidjson::MemoryStream in(name.data(), name.size());
    unsigned code = 0;
    rapidjson::UTF8<>::Decode(in, &code);
    const std::string_view bytes = name.substr(0, in.Tell());
    name.remove_prefix(bytes.size());
    if (const char plain = PassesFor(code); plain != '?') {
      skeleton += plain;
    } else if (!IsOverlooked(code)) {
      skeleton += bytes;
    }
  }
  absl::AsciiStrToLower(&skeleton);
  return skeleton;
}

}  // namespace leeway::formats
