#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "bindings/bridge/json.h"
#include "core/base/error.h"
#include "core/formats/text/encoding.h"
#include "core/formats/text/rapidjson.h"
#include "rapidjson/document.h"

namespace leeway::codec {
namespace {

using google::protobuf::Message;
using Field = google::protobuf::FieldDescriptor;

// RapidJSON's own allocator returns null when memory runs out, and RapidJSON
// does not check.
struct ThrowingAllocator {
  static constexpr bool kNeedFree = true;
  static void* Malloc(size_t size) { return ::operator new(size); }
  static void Free(void* block) { ::operator delete(block); }
  static void* Realloc(void* block, size_t old_size, size_t size) {
    void* moved = Malloc(size);
    if (block != nullptr) std::memcpy(moved, block, std::min(old_size, size));
    Free(block);
    return moved;
  }
};

using Document = rapidjson::GenericDocument<
    rapidjson::UTF8<>, rapidjson::MemoryPoolAllocator<ThrowingAllocator>,
    ThrowingAllocator>;
using Value = Document::ValueType;

std::string TextOf(const Value& value) {
  return {value.GetString(), value.GetStringLength()};
}

std::optional<double> NumberIn(const std::string& text) {
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

std::optional<int32_t> IntegerIn(const std::string& text) {
  const double number = NumberIn(text).value_or(NAN);
  if (number != std::trunc(number) || number < INT32_MIN ||
      number > INT32_MAX) {
    return std::nullopt;
  }
  return static_cast<int32_t>(number);
}

class Reader {
 public:
  absl::Status ReadObject(const Value& object, Message& message) {
    if (!object.IsObject()) return Fault("expected an object");
    const auto& type = *message.GetDescriptor();
    std::vector<bool> seen(type.field_count());
    for (const auto& [name, value] : object.GetObject()) {
      const std::string key = TextOf(name);
      const Field* field = type.FindFieldByName(key);
      for (int i = 0; field == nullptr && i < type.field_count(); ++i) {
        if (type.field(i)->json_name() == key) field = type.field(i);
      }
      if (field == nullptr) {
        return Fault(absl::StrCat(type.name(), " has no key ", Quoted(key)));
      }
      const size_t length = path_.size();
      absl::StrAppend(&path_, path_.empty() ? "" : ".", field->name());
      if (seen[field->index()]) return Fault("the key is given twice");
      seen[field->index()] = true;
      LEEWAY_RETURN_IF_ERROR(ReadField(value, field, message));
      path_.resize(length);
    }
    return absl::OkStatus();
  }

 private:
  absl::Status Fault(const std::string& cause) const {
    return BadInput("MALFORMED_REQUEST", path_, cause);
  }

  absl::Status ReadField(const Value& value, const Field* field,
                         Message& message) {
    if (value.IsNull()) return absl::OkStatus();
    const auto* group = field->containing_oneof();
    if (group != nullptr && message.GetReflection()->HasOneof(message, group)) {
      return Fault("only one key may give the " + group->name());
    }
    if (!field->is_repeated()) return ReadValue(value, field, message);
    if (!value.IsArray()) return Fault("expected an array");
    const size_t length = path_.size();
    for (rapidjson::SizeType i = 0; i < value.Size(); ++i) {
      absl::StrAppend(&path_, "[", i, "]");
      LEEWAY_RETURN_IF_ERROR(ReadValue(value[i], field, message));
      path_.resize(length);
    }
    return absl::OkStatus();
  }

  absl::Status ReadValue(const Value& value, const Field* field,
                         Message& message) {
    const auto& access = *message.GetReflection();
    const bool many = field->is_repeated();
#define LEEWAY_PUT(Type, item)                     \
  (many ? access.Add##Type(&message, field, item)  \
        : access.Set##Type(&message, field, item), \
   absl::OkStatus())
    // The parser hands numbers over as text.
    const std::string text = value.IsString() ? TextOf(value) : "";
    switch (field->type()) {
      case Field::TYPE_MESSAGE:
        return ReadObject(value, many
                                     ? *access.AddMessage(&message, field)
                                     : *access.MutableMessage(&message, field));
      case Field::TYPE_BOOL:
        if (!value.IsBool()) return Fault("expected true or false");
        return LEEWAY_PUT(Bool, value.GetBool());
      case Field::TYPE_STRING:
        if (!value.IsString() || !formats::IsUtf8(text)) {
          return Fault("expected text in UTF-8");
        }
        return LEEWAY_PUT(String, text);
      case Field::TYPE_BYTES: {
        std::string bytes;
        if (value.IsString() && (absl::Base64Unescape(text, &bytes) ||
                                 absl::WebSafeBase64Unescape(text, &bytes))) {
          return LEEWAY_PUT(String, bytes);
        }
        return Fault("expected Base64");
      }
      case Field::TYPE_ENUM: {
        const auto& type = *field->enum_type();
        const auto* named = type.FindValueByName(text);
        const auto number = named ? named->number() : IntegerIn(text);
        if (number) return LEEWAY_PUT(EnumValue, *number);
        return Fault("expected a name such as " + type.value(1)->name());
      }
      case Field::TYPE_INT32:
        if (const auto number = IntegerIn(text))
          return LEEWAY_PUT(Int32, *number);
        return Fault("expected a whole number of up to 32 bits");
      default:
        if (const auto number = NumberIn(text))
          return LEEWAY_PUT(Double, *number);
        return Fault("expected a number");
    }
#undef LEEWAY_PUT
  }

  std::string path_;
};

}  // namespace

absl::Status ReadJson(std::string_view text, Message& message) {
  // Iterative, so that deep nesting cannot overflow the host's stack.
  constexpr unsigned kFlags =
      rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
  Document document;
  document.Parse<kFlags>(text.data(), text.size());
  if (document.HasParseError()) {
    return BadInput("MALFORMED_REQUEST", "",
                    absl::StrCat("the request is not JSON at byte ",
                                 document.GetErrorOffset(), ": ",
                                 GetParseError_En(document.GetParseError())));
  }
  return Reader().ReadObject(document, message);
}

}  // namespace leeway::codec
