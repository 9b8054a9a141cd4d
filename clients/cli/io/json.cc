#include "clients/cli/io/json.h"

#include <cmath>
#include <cstdlib>
#include <string>
#include <utility>

#include "clients/cli/text/strings.h"

namespace leeway::cli {
namespace {

constexpr size_t kPieceBytes = 1 << 16;

}  // namespace

JsonLine::JsonLine(std::function<void(std::string_view)> sink,
                   const Field* omitted)
    : sink_(std::move(sink)), omitted_(omitted), writer_(buffer_) {
  writer_.StartObject();
}

JsonLine& JsonLine::Add(std::string_view key, std::string_view text) {
  WriteString(key);
  WriteString(ValidUtf8(text));
  return *this;
}

JsonLine& JsonLine::Add(std::string_view key, double number) {
  WriteString(key);
  WriteNumber(number);
  return *this;
}

JsonLine& JsonLine::Add(std::string_view key, const Message& message) {
  WriteString(key);
  WriteMessage(message);
  return *this;
}

JsonLine& JsonLine::AddFields(const Message& message) {
  const auto* descriptor = message.GetDescriptor();
  const auto* reflection = message.GetReflection();
  for (int i = 0; i < descriptor->field_count(); ++i) {
    const Field* field = descriptor->field(i);
    if (field == omitted_ ||
        (field->has_presence() && !reflection->HasField(message, field))) {
      continue;
    }
    WriteString(field->json_name());
    if (!field->is_repeated()) {
      WriteValue(message, field, -1);
      continue;
    }
    writer_.StartArray();
    const int size = reflection->FieldSize(message, field);
    for (int index = 0; index < size; ++index) {
      WriteValue(message, field, index);
      if (buffer_.GetSize() >= kPieceBytes) Drain();
    }
    writer_.EndArray();
  }
  return *this;
}

JsonLine& JsonLine::AddObjects(std::string_view key, int size,
                               const std::function<void(int)>& fill) {
  WriteString(key);
  writer_.StartArray();
  for (int i = 0; i < size; ++i) {
    writer_.StartObject();
    fill(i);
    writer_.EndObject();
  }
  writer_.EndArray();
  return *this;
}

void JsonLine::End() {
  writer_.EndObject();
  buffer_.Put('\n');
  Drain();
}

void JsonLine::WriteString(std::string_view text) {
  writer_.String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
}

void JsonLine::WriteNumber(double number) {
  if (std::isnan(number)) {
    WriteString("NaN");
  } else if (std::isinf(number)) {
    WriteString(number > 0 ? "Infinity" : "-Infinity");
  } else if (std::abs(number) < 1e15 && number == std::trunc(number)) {
    writer_.Int64(static_cast<int64_t>(number));
  } else {
    const std::string text = Decimal(number);
    writer_.RawValue(text.data(), text.size(), rapidjson::kNumberType);
  }
}

void JsonLine::WriteMessage(const Message& message) {
  writer_.StartObject();
  AddFields(message);
  writer_.EndObject();
}

void JsonLine::WriteValue(const Message& message, const Field* field,
                          int index) {
  const auto& from = *message.GetReflection();
  const bool single = index < 0;
  switch (field->type()) {
    case Field::TYPE_BOOL:
      writer_.Bool(single ? from.GetBool(message, field)
                          : from.GetRepeatedBool(message, field, index));
      return;
    case Field::TYPE_INT32:
      writer_.Int(single ? from.GetInt32(message, field)
                         : from.GetRepeatedInt32(message, field, index));
      return;
    case Field::TYPE_INT64:
      WriteString(std::to_string(
          single ? from.GetInt64(message, field)
                 : from.GetRepeatedInt64(message, field, index)));
      return;
    case Field::TYPE_DOUBLE:
      WriteNumber(single ? from.GetDouble(message, field)
                         : from.GetRepeatedDouble(message, field, index));
      return;
    case Field::TYPE_STRING: {
      std::string scratch;
      WriteString(single ? from.GetStringReference(message, field, &scratch)
                         : from.GetRepeatedStringReference(message, field,
                                                           index, &scratch));
      return;
    }
    case Field::TYPE_ENUM: {
      const int number = single
                             ? from.GetEnumValue(message, field)
                             : from.GetRepeatedEnumValue(message, field, index);
      // A newer server may send a value that has no name here.
      if (const auto* value = field->enum_type()->FindValueByNumber(number)) {
        WriteString(value->name());
      } else {
        writer_.Int(number);
      }
      return;
    }
    case Field::TYPE_MESSAGE:
      WriteMessage(single ? from.GetMessage(message, field)
                          : from.GetRepeatedMessage(message, field, index));
      return;
    default:
      std::abort();  // No answer in the schema has a field of another type.
  }
}

void JsonLine::Drain() {
  sink_({buffer_.GetString(), buffer_.GetSize()});
  buffer_.Clear();
}

}  // namespace leeway::cli
