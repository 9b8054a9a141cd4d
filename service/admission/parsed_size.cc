#include "service/admission/parsed_size.h"

#include "google/protobuf/io/coded_stream.h"

namespace leeway::service {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::io::CodedInputStream;

enum WireType { kVarint = 0, kFixed64 = 1, kDelimited = 2, kFixed32 = 5 };

// Each includes its slot in a list that has grown by doubling.
constexpr int64_t kMessageBytes = 96;
constexpr int64_t kStringBytes = 56;
constexpr int64_t kNumberBytes = 16;
constexpr int64_t kUnknownFieldBytes = 96;
// The worst case is not worth a scan for messages up to this size.
constexpr size_t kUnscannedBytes = 32 << 10;
constexpr int64_t kWorstGrowth = 64;

bool SkipNumber(CodedInputStream& input, uint32_t wire_type) {
  uint64_t ignored = 0;
  return (wire_type == kVarint && input.ReadVarint64(&ignored)) ||
         (wire_type == kFixed64 && input.Skip(8)) ||
         (wire_type == kFixed32 && input.Skip(4));
}

int64_t DelimitedBytes(const FieldDescriptor* field, int64_t length) {
  if (field == nullptr) return kUnknownFieldBytes + length;
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_STRING:
      return kStringBytes + length;
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return kUnknownFieldBytes + kNumberBytes * length / 8;
    default:
      return kUnknownFieldBytes + kNumberBytes * length;
  }
}

// No request type contains itself, so the schema bounds the recursion.
bool Scan(CodedInputStream& input, const Descriptor& type, int64_t& total) {
  total += kMessageBytes;
  while (input.BytesUntilLimit() > 0) {
    const uint32_t tag = input.ReadTag();
    if (tag == 0) return false;
    const FieldDescriptor* field =
        type.FindFieldByNumber(static_cast<int>(tag >> 3));
    if ((tag & 7) != kDelimited) {
      if (!SkipNumber(input, tag & 7)) return false;
      // A double in its own place is the one number that is common.
      const bool in_place = field != nullptr && !field->is_repeated() &&
                            (tag & 7) == kFixed64 &&
                            field->type() == FieldDescriptor::TYPE_DOUBLE;
      if (!in_place) total += kUnknownFieldBytes;
      continue;
    }
    int length = 0;
    if (!input.ReadVarintSizeAsInt(&length) ||
        length > input.BytesUntilLimit()) {
      return false;
    }
    if (field != nullptr && field->message_type() != nullptr) {
      const CodedInputStream::Limit outer = input.PushLimit(length);
      if (!Scan(input, *field->message_type(), total)) return false;
      input.PopLimit(outer);
    } else {
      total += DelimitedBytes(field, length);
      input.Skip(length);
    }
  }
  return true;
}

}  // namespace

std::optional<int64_t> EstimateParsedBytes(std::string_view bytes,
                                           const Descriptor& type) {
  const int size = static_cast<int>(bytes.size());
  if (bytes.size() <= kUnscannedBytes) {
    return kMessageBytes + kWorstGrowth * size;
  }
  CodedInputStream input(reinterpret_cast<const uint8_t*>(bytes.data()), size);
  input.PushLimit(size);
  int64_t total = 0;
  if (!Scan(input, type, total)) return std::nullopt;
  return total;
}

}  // namespace leeway::service
