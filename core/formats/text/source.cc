#include "core/formats/text/source.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/formats/text/encoding.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr char kField[] = "content";

// A file's name may hold any bytes, but a message must be printable UTF-8.
std::string Printable(std::string name) {
  const bool utf8 = IsUtf8(name);
  for (size_t i = 0; i < name.size(); ++i) {
    const auto byte = static_cast<uint8_t>(name[i]);
    if (utf8 && byte == 0xC2 && static_cast<uint8_t>(name[i + 1]) < 0xA0) {
      name[i] = name[i + 1] = '?';  // A C1 control character.
    } else if (IsControl(name[i]) || (!utf8 && byte >= 0x80)) {
      name[i] = '?';
    }
  }
  return name;
}

}  // namespace

absl::Status Source::Open(std::string_view bytes) {
  LEEWAY_RETURN_IF_ERROR(Tick());
  if (std::cmp_greater(bytes.size(), options_.max_file_bytes)) {
    return TooMany(kWholeFile, options_.max_file_bytes, "bytes");
  }
  const Decoded decoded = Decode(bytes, storage_);
  text_ = decoded.text;
  if (!decoded.fault.empty()) {
    return Error(text_.empty() ? kWholeFile : text_.data() + text_.size(),
                 "BAD_ENCODING", decoded.fault);
  }
  if (Trim(text_).empty()) {
    return Error(kWholeFile, "EMPTY_FILE", "the file is empty");
  }
  if (decoded.guessed_code_page) {
    Warn(
        "the file is not UTF-8 and was read as Windows-1252; if names look "
        "wrong, save it as UTF-8");
  }
  return absl::OkStatus();
}

Place Source::End() const { return &Trim(text_).back(); }

int64_t Source::LineOf(Place place) const {
  return 1 + std::count(text_.data(), place, '\n');
}

std::string Source::Locate(Place place, std::string_view message) const {
  const std::string name = Printable(options_.name);
  if (place == kWholeFile) {
    return Concat(name, name.empty() ? "" : ": ", message);
  }
  return Concat(name, name.empty() ? "line " : ":", LineOf(place), ": ",
                message);
}

absl::Status Source::Error(Place place, std::string_view reason,
                           std::string_view message) const {
  return MakeError(absl::StatusCode::kInvalidArgument, reason, kField,
                   Locate(place, message));
}

absl::Status Source::Malformed(Place place, std::string_view message) const {
  return Error(place, "MALFORMED_FILE", message);
}

absl::Status Source::Unsupported(Place place, std::string_view message) const {
  return Error(place, "UNSUPPORTED_CONTENT", message);
}

absl::Status Source::Truncated(std::string_view missing) const {
  return Error(End(), "TRUNCATED_FILE",
               Concat("the file ends before ", missing,
                      "; check that it was saved or copied whole"));
}

absl::Status Source::TooMany(Place place, int64_t limit,
                             std::string_view things) const {
  return MakeError(
      absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", kField,
      Locate(place,
             Concat("the file exceeds the limit of ", limit, " ", things)));
}

}  // namespace leeway::formats
