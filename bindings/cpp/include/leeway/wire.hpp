// Protobuf's wire format for the structs of messages.hpp. Not part of the API.

#ifndef LEEWAY_WIRE_HPP_
#define LEEWAY_WIRE_HPP_

#include <bit>
#include <cstdint>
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
    bytes_ += Varint(static_cast<std::uint64_t>(number) << 3 | kWireType<T>);
    if constexpr (std::is_same_v<T, std::string>) {
      bytes_ += Varint(value.size());
      bytes_ += value;
    } else if constexpr (std::is_class_v<T>) {
      const std::size_t start = bytes_.size();
      Fields(value);
      bytes_.insert(start, Varint(bytes_.size() - start));
    } else if constexpr (std::is_same_v<T, double>) {
      const auto bits = std::bit_cast<std::uint64_t>(value);
      for (int i = 0; i < 64; i += 8) bytes_ += static_cast<char>(bits >> i);
    } else {
      bytes_ += Varint(static_cast<std::uint64_t>(value));
    }
  }

  static std::string Varint(std::uint64_t value) {
    std::string bytes;
    for (; value >= 128; value >>= 7) bytes += static_cast<char>(value | 128);
    bytes += static_cast<char>(value);
    return bytes;
  }

  std::string bytes_;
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
