#ifndef LEEWAY_CORE_FORMATS_TEXT_SOURCE_H_
#define LEEWAY_CORE_FORMATS_TEXT_SOURCE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"

namespace leeway::formats {

// A position in a Source's text. Its line is only worked out for a message.
using Place = const char*;
inline constexpr Place kWholeFile = nullptr;

// The text of a file that is being read, and the messages about it.
class Source {
 public:
  // `options` must outlive the source.
  explicit Source(const ReadOptions& options) : options_(options) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  // Decodes `bytes`, which must outlive the source. Refuses a file that is too
  // large, blank or not text.
  absl::Status Open(std::string_view bytes);

  std::string_view text() const { return text_; }
  const ReadOptions& options() const { return options_; }

  // The last character that is not white space.
  Place End() const;
  int64_t LineOf(Place place) const;

  absl::Status Error(Place place, std::string_view reason,
                     std::string_view message) const;
  absl::Status Malformed(Place place, std::string_view message) const;
  absl::Status Unsupported(Place place, std::string_view message) const;
  // The file ends before `missing`.
  absl::Status Truncated(std::string_view missing) const;
  // There are more than `limit` of `things`.
  absl::Status TooMany(Place place, int64_t limit,
                       std::string_view things) const;

  // To be called once per item read; fails when the caller asks to stop.
  absl::Status Tick() {
    const bool due = ticks_++ % 4096 == 0 && options_.check_stop;
    return due ? options_.check_stop() : absl::OkStatus();
  }

  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::string Locate(Place place, std::string_view message) const;

  const ReadOptions& options_;
  std::string storage_;
  std::string_view text_;
  uint64_t ticks_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_SOURCE_H_
