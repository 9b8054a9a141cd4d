// Turns a file's bytes into UTF-8 with line feeds. No reader sees anything
// else.

#ifndef LEEWAY_CORE_FORMATS_TEXT_ENCODING_H_
#define LEEWAY_CORE_FORMATS_TEXT_ENCODING_H_

#include <string>
#include <string_view>

namespace leeway::formats {

struct Decoded {
  // A part of the bytes or of the storage. After a fault, the text before it.
  std::string_view text;
  // Why the bytes are no text; empty if they are.
  std::string fault;
  // Whether the bytes were no UTF-8 and were taken for Windows-1252.
  bool guessed_code_page = false;
};

// Knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and
// Windows-1252; and lines that end in LF, CRLF or CR. Clean UTF-8 is not
// copied; anything else goes to `storage`.
Decoded Decode(std::string_view bytes, std::string& storage);

bool IsUtf8(std::string_view text);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_ENCODING_H_
