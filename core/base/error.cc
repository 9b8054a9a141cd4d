#include "core/base/error.h"

#include "absl/strings/cord.h"
#include "absl/strings/str_format.h"

namespace leeway {
namespace {

constexpr char kReasonKey[] = "leeway/reason";
constexpr char kFieldKey[] = "leeway/field";
constexpr size_t kMaxQuotedBytes = 80;

std::string Payload(const absl::Status& status, const char* key) {
  return std::string(status.GetPayload(key).value_or(absl::Cord()));
}

// The length of the printable UTF-8 character that `text` starts with, or 0.
size_t PrintableLength(std::string_view text) {
  const auto byte = [&](size_t i) { return static_cast<uint8_t>(text[i]); };
  const uint8_t lead = byte(0);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7F ? 1 : 0;
  const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  uint32_t point = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
    point = point << 6 | (byte(i) & 0x3F);
  }
  // Below 0xA0 lie the C1 control characters; the rest rules out long forms.
  const uint32_t least = length == 2 ? 0xA0 : length == 3 ? 0x800 : 0x10000;
  const bool surrogate = point >= 0xD800 && point <= 0xDFFF;
  return point >= least && point <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

absl::Status MakeError(absl::StatusCode code, std::string_view reason,
                       std::string_view field, std::string_view message) {
  absl::Status status(code, std::string(message));
  status.SetPayload(kReasonKey, absl::Cord(std::string(reason)));
  status.SetPayload(kFieldKey, absl::Cord(std::string(field)));
  return status;
}

absl::Status BadInput(std::string_view reason, std::string_view field,
                      std::string_view message) {
  std::string text(field);
  if (!text.empty()) text += ": ";
  text += message;
  return MakeError(absl::StatusCode::kInvalidArgument, reason, field, text);
}

std::string ErrorReason(const absl::Status& status) {
  return Payload(status, kReasonKey);
}

std::string ErrorField(const absl::Status& status) {
  return Payload(status, kFieldKey);
}

std::string Quoted(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty() && quoted.size() <= kMaxQuotedBytes) {
    size_t length = PrintableLength(text);
    if (length == 0) {
      absl::StrAppendFormat(&quoted, "\\x%02x", static_cast<uint8_t>(text[0]));
      length = 1;
    } else {
      if (text[0] == '"' || text[0] == '\\') quoted += '\\';
      quoted += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return quoted + (text.empty() ? "\"" : "...\"");
}

}  // namespace leeway
