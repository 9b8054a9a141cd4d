// Names and numbers as people read them.

#ifndef LEEWAY_CLIENTS_CLI_TEXT_STRINGS_H_
#define LEEWAY_CLIENTS_CLI_TEXT_STRINGS_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace leeway::cli {

// `text` with U+FFFD in place of each byte that is not UTF-8.
std::string ValidUtf8(std::string_view text);

// `text` as one line that cannot steer a terminal: control characters, those
// that reorder text, and bytes that are not UTF-8 become escapes such as \x1b.
std::string Printable(std::string_view text);

// The number of terminal columns that printable text takes.
int DisplayWidth(std::string_view text);

// The longest prefix of at most `bytes` bytes that splits no character.
std::string_view Utf8Prefix(std::string_view text, size_t bytes);

// The shortest decimal that reads back as `value`, without an exponent.
std::string Decimal(double value);

// `value` with exactly that many digits after the point.
std::string Fixed(double value, int digits);

// end - start as decimals, without the noise of a binary subtraction.
std::string Difference(double end, double start);

// "1 event" or "2 events".
std::string Count(int64_t count, std::string_view noun);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_TEXT_STRINGS_H_
