// Protobuf's wire format for the structs of messages.hpp. Not part of the API.

#ifndef LEEWAY_WIRE_HPP_
#define LEEWAY_WIRE_HPP_

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace leeway {
inline namespace api_v1 {
namespace detail {

// Visit(message, visit) calls visit(number, member) for each field.
template <typename Message>
struct Schema;

enum WireType { kVarint = 0, kFixed64 = 1, kDelimited = 2, kFixed32 = 5 };

template <typename T>
constexpr WireType kWireType = std::is_class_v<T>          ? kDelimited
                               : std::is_same_v<T, double> ? kFixed64
                                                           : kVarint;

class Writer {
 public:
  template <typename Message>
  static std::string Encode(const Message& message) {
    Writer writer;
    writer.Fields(message);
    writer.bytes_.resize(writer.size_);
    return std::move(writer.bytes_);
  }

 private:
  template <typename Message>
  void Fields(const Message& message) {
    Schema<Message>::Visit(message, [this](int number, const auto& value) {
      Field(number, value);
    });
  }

  template <typename T>
  void Field(int number, const std::optional<T>& value) {
    if (value) Field(number, *value);
  }

  // Parsers accept repeated numbers unpacked too.
  template <typename T>
  void Field(int number, const std::vector<T>& values) {
    for (const T& value : values) Field(number, value);
  }

  template <typename T>
  void Field(int number, const T& value) {
    Varint(static_cast<std::uint64_t>(number) << 3 | kWireType<T>);
    if constexpr (std::is_same_v<T, std::string>) {
      Varint(value.size());
      std::memcpy(Room(value.size()), value.data(), value.size());
      size_ += value.size();
    } else if constexpr (std::is_class_v<T>) {
      Nested(value);
    } else if constexpr (std::is_same_v<T, double>) {
      const auto bits = std::bit_cast<std::uint64_t>(value);
      char* out = Room(8);
      for (int i = 0; i < 8; ++i) out[i] = static_cast<char>(bits >> 8 * i);
      size_ += 8;
    } else {
      Varint(static_cast<std::uint64_t>(value));
    }
  }

  // The length comes first but is known last. It mostly takes one byte.
  template <typename Message>
  void Nested(const Message& message) {
    Varint(0);
    const std::size_t start = size_;
    Fields(message);
    const std::size_t length = size_ - start;
    const std::size_t extra = (std::bit_width(length | 1) - 1) / 7;
    if (extra > 0) {
      Room(extra);
      std::memmove(&bytes_[start + extra], &bytes_[start], length);
      size_ += extra;
    }
    Put(length, &bytes_[start - 1]);
  }

  void Varint(std::uint64_t value) { size_ += Put(value, Room(10)); }

  // Returns the number of bytes.
  static std::size_t Put(std::uint64_t value, char* out) {
    std::size_t size = 0;
    for (; value >= 128; value >>= 7)
      out[size++] = static_cast<char>(value | 128);
    out[size++] = static_cast<char>(value);
    return size;
  }

  char* Room(std::size_t size) {
    if (size_ + size > bytes_.size()) bytes_.resize(2 * (size_ + size));
    return &bytes_[size_];
  }

  std::string bytes_;
  std::size_t size_ = 0;
};

class Reader {
 public:
  // Skips the fields that a newer library has added.
  template <typename Message>
  static Message Decode(std::string_view bytes) {
    Message message;
    Reader(bytes).Fields(message);
    return message;
  }

 private:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  template <typename Message>
  void Fields(Message& message) {
    while (!rest_.empty()) {
      const std::uint64_t tag = Varint();
      Reader payload(Payload(tag & 7));
      Schema<Message>::Visit(message, [&](std::uint64_t number, auto& value) {
        if (number == tag >> 3) payload.Field(value);
      });
    }
  }

  template <typename T>
  void Field(std::optional<T>& value) {
    Field(value.emplace());
  }

  // One element, or all numbers of a packed field.
  template <typename T>
  void Field(std::vector<T>& values) {
    if constexpr (std::is_class_v<T>) {
      Field(values.emplace_back());
    } else {
      while (!rest_.empty()) Field(values.emplace_back());
    }
  }

  template <typename T>
  void Field(T& value) {
    if constexpr (std::is_same_v<T, std::string>) {
      value = rest_;
    } else if constexpr (std::is_class_v<T>) {
      Fields(value);
    } else if constexpr (std::is_same_v<T, double>) {
      std::uint64_t bits = 0;
      for (int i = 0; i < 64; i += 8) bits |= Byte() << i;
      value = std::bit_cast<double>(bits);
    } else {
      value = static_cast<T>(Varint());
    }
  }

  std::string_view Payload(std::uint64_t type) {
    if (type == kDelimited) return Take(Varint());
    if (type == kFixed64) return Take(8);
    if (type == kFixed32) return Take(4);
    const std::string_view start = rest_;
    Varint();
    return start.substr(0, start.size() - rest_.size());
  }

  std::uint64_t Varint() {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const std::uint64_t byte = Byte();
      value |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    return value;
  }

  std::uint64_t Byte() { return static_cast<unsigned char>(Take(1)[0]); }

  std::string_view Take(std::uint64_t size) {
    if (size > rest_.size()) throw std::runtime_error("truncated message");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

}  // namespace detail
}  // namespace api_v1
}  // namespace leeway

#endif  // LEEWAY_WIRE_HPP_
