#include "core/formats/text/encoding.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "core/formats/text/strings.h"
#include "rapidjson/encodings.h"
#include "rapidjson/memorystream.h"

namespace leeway::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// The characters 0x80 to 0x9F of Windows-1252; the rest are as in Unicode.
constexpr std::u16string_view kWindows1252 =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
static_assert(kWindows1252.size() == 32);

// RapidJSON's output streams, for its UTF-8 routines.
struct Appender {
  using Ch = char;
  void Put(char c) { text.push_back(c); }
  std::string& text;
};
struct Discarder {
  void Put(char /*unused*/) {}
};

// The size of the well-formed multi-byte character that starts `text`, or 0.
size_t SequenceSize(std::string_view text) {
  rapidjson::MemoryStream in(text.data(), text.size());
  Discarder out;
  return rapidjson::UTF8<>::Validate(in, out) ? in.Tell() : 0;
}

struct Utf8Survey {
  size_t first_fault = std::string_view::npos;
  size_t faults = 0;
  size_t sequences = 0;
};

Utf8Survey SurveyUtf8(std::string_view text) {
  Utf8Survey survey;
  for (size_t i = 0; i < text.size();) {
    if (static_cast<uint8_t>(text[i]) < 0x80) {
      ++i;
    } else if (const size_t size = SequenceSize(text.substr(i))) {
      ++survey.sequences;
      i += size;
    } else {
      survey.first_fault = std::min(survey.first_fault, i++);
      ++survey.faults;
    }
  }
  return survey;
}

struct WideForm {
  size_t unit_bytes;
  bool big_endian;
};

// Without a mark, the zero bytes of a first character in ASCII tell the form.
std::optional<WideForm> DetectWideForm(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideForm{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideForm{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideForm{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideForm{2, true};
  std::string shape(bytes.substr(0, 4));
  for (char& c : shape) c = c == '\0' ? '0' : 'x';
  if (shape == "x000") return WideForm{4, false};
  if (shape == "000x") return WideForm{4, true};
  if (shape == "x0x0") return WideForm{2, false};
  if (shape == "0x0x") return WideForm{2, true};
  return std::nullopt;
}

// Stops at the first malformed character and returns false.
bool FromWideForm(std::string_view bytes, WideForm form, std::string& text) {
  const auto take = [&](uint32_t& unit) {
    if (bytes.size() < form.unit_bytes) return false;
    unit = 0;
    for (size_t i = 0; i < form.unit_bytes; ++i) {
      const size_t at = form.big_endian ? i : form.unit_bytes - 1 - i;
      unit = unit << 8 | static_cast<uint8_t>(bytes[at]);
    }
    bytes.remove_prefix(form.unit_bytes);
    return true;
  };
  Appender out{text};
  for (uint32_t point = 0; !bytes.empty();) {
    if (!take(point) || point > 0x10FFFF) return false;
    if (point >= 0xD800 && point <= 0xDFFF) {
      uint32_t low = 0;
      if (form.unit_bytes != 2 || point >= 0xDC00) return false;
      if (!take(low) || low < 0xDC00 || low > 0xDFFF) return false;
      point = 0x10000 + ((point - 0xD800) << 10) + (low - 0xDC00);
    }
    rapidjson::UTF8<>::Encode(out, point);
  }
  return true;
}

void FromWindows1252(std::string_view bytes, std::string& text) {
  Appender out{text};
  for (const char c : bytes) {
    const auto byte = static_cast<uint8_t>(c);
    const bool special = byte >= 0x80 && byte < 0xA0;
    rapidjson::UTF8<>::Encode(out, special ? kWindows1252[byte - 0x80] : byte);
  }
}

std::string WithLineFeeds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      result += text[i];
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      result += '\n';
    }
  }
  return result;
}

std::string_view ContainerFault(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    return "this is a workbook or a ZIP archive, not text; save the sheet as "
           "CSV, or unpack the archive";
  }
  if (bytes.starts_with("\x1F\x8B")) {
    return "this file is compressed with gzip; unpack it first";
  }
  return {};
}

Decoded ToUtf8(std::string_view bytes, std::string& storage) {
  if (const std::optional<WideForm> form = DetectWideForm(bytes)) {
    if (FromWideForm(bytes, *form, storage)) return {storage};
    return {storage, Concat("a broken UTF-", 8 * form->unit_bytes,
                            " character; the file may be cut short")};
  }
  const Utf8Survey survey = SurveyUtf8(bytes);
  if (survey.faults == 0) return {bytes};
  // In a mix of encodings, one name could be read as two different events.
  if (survey.sequences > 0) {
    return {bytes.substr(0, survey.first_fault),
            "the file is partly UTF-8 and partly not, or in a code page other "
            "than Windows-1252; save it as UTF-8"};
  }
  FromWindows1252(bytes, storage);
  return {.text = storage, .guessed_code_page = true};
}

}  // namespace

Decoded Decode(std::string_view bytes, std::string& storage) {
  if (const std::string_view fault = ContainerFault(bytes); !fault.empty()) {
    return {bytes.substr(0, 0), std::string(fault)};
  }
  Decoded decoded = ToUtf8(bytes, storage);
  std::string_view& text = decoded.text;
  if (const size_t zero = text.find('\0'); zero != std::string_view::npos) {
    text = text.substr(0, zero);
    decoded.fault = "a zero byte; this is not a text file, or it is damaged";
  }
  while (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
  // The end-of-file mark of DOS.
  if (text.ends_with('\x1A')) text.remove_suffix(1);
  if (text.find('\r') != std::string_view::npos) {
    storage = WithLineFeeds(text);
    text = storage;
  }
  return decoded;
}

bool IsUtf8(std::string_view text) { return SurveyUtf8(text).faults == 0; }

}  // namespace leeway::formats
