#include <charconv>
#include <cmath>
#include <iterator>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "bindings/bridge/json.h"

namespace leeway::codec {
namespace {

using Field = google::protobuf::FieldDescriptor;

void WriteString(const std::string& value, std::string& text) {
  text += '"';
  for (const char c : value) {
    if (static_cast<unsigned char>(c) < ' ') {
      absl::StrAppend(&text, "\\u", absl::Hex(c, absl::kZeroPad4));
      continue;
    }
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  text += '"';
}

void WriteNumber(double value, std::string& text) {
  if (!std::isfinite(value)) {
    const char* infinity = value > 0 ? "Infinity" : "-Infinity";
    return WriteString(std::isnan(value) ? "NaN" : infinity, text);
  }
  // The shortest form of a round number has an exponent, which suits no count.
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  char digits[32];
  text.append(digits, whole
                          ? std::to_chars(digits, std::end(digits),
                                          static_cast<int64_t>(value))
                                .ptr
                          : std::to_chars(digits, std::end(digits), value).ptr);
}

// `index` counts only in a repeated field.
void WriteValue(const google::protobuf::Message& message, const Field* field,
                int index, std::string& text) {
  const auto& access = *message.GetReflection();
#define LEEWAY_GET(Type)                                                  \
  (field->is_repeated() ? access.GetRepeated##Type(message, field, index) \
                        : access.Get##Type(message, field))
  switch (field->type()) {
    case Field::TYPE_MESSAGE:
      return WriteJson(LEEWAY_GET(Message), text);
    case Field::TYPE_STRING:
      return WriteString(LEEWAY_GET(String), text);
    case Field::TYPE_BYTES:
      return WriteString(absl::Base64Escape(LEEWAY_GET(String)), text);
    case Field::TYPE_ENUM:
      return WriteString(LEEWAY_GET(Enum)->name(), text);
    case Field::TYPE_BOOL:
      text += LEEWAY_GET(Bool) ? "true" : "false";
      return;
    case Field::TYPE_INT32:
      return WriteNumber(LEEWAY_GET(Int32), text);
    default:
      return WriteNumber(LEEWAY_GET(Double), text);
  }
#undef LEEWAY_GET
}

}  // namespace

void WriteJson(const google::protobuf::Message& message, std::string& text) {
  const auto& access = *message.GetReflection();
  const char* separator = "";
  text += '{';
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field* field = message.GetDescriptor()->field(i);
    if (field->has_presence() && !access.HasField(message, field)) continue;
    const bool many = field->is_repeated();
    absl::StrAppend(&text, std::exchange(separator, ","), "\"",
                    field->json_name(), many ? "\":[" : "\":");
    const int count = many ? access.FieldSize(message, field) : 1;
    for (int index = 0; index < count; ++index) {
      if (index > 0) text += ',';
      WriteValue(message, field, index, text);
    }
    if (many) text += ']';
  }
  text += '}';
}

}  // namespace leeway::codec
