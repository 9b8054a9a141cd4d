#include "service/monitoring/log.h"

#include <poll.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>

#include "absl/time/clock.h"
#include "absl/time/time.h"

namespace leeway::service {
namespace {

using JsonWriter = rapidjson::Writer<rapidjson::StringBuffer>;

constexpr size_t kMaxPendingBytes = 4 << 20;
constexpr size_t kMaxTextBytes = 512;
constexpr auto kFlushInterval = std::chrono::milliseconds(50);
constexpr int kPollMs = 200;
constexpr const char* kLevelNames[] = {"info", "warning", "error"};

// Text may come from a caller, so it is cut short and kept to printable ASCII.
void WriteText(JsonWriter& json, const char* key, std::string_view text) {
  if (text.empty()) return;
  char safe[kMaxTextBytes];
  text = text.substr(0, sizeof safe);
  std::ranges::transform(text, safe,
                         [](char c) { return c >= ' ' && c <= '~' ? c : '?'; });
  json.Key(key);
  json.String(safe, static_cast<rapidjson::SizeType>(text.size()));
}

}  // namespace

Log::Log(int file_descriptor, LogLevel level)
    : file_descriptor_(file_descriptor),
      level_(level),
      pump_([this] { Pump(); }) {}

void Log::Close() {
  {
    const std::lock_guard lock(mutex_);
    if (closing_.exchange(true)) return;
  }
  closed_.notify_one();
  pump_.join();
}

void Log::Write(LogLevel level, std::string_view event,
                std::initializer_list<LogField> fields) {
  if (!Wants(level)) return;
  rapidjson::StringBuffer line;
  JsonWriter json(line);
  json.SetMaxDecimalPlaces(3);
  json.StartObject();
  WriteText(json, "time",
            absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", absl::Now(),
                             absl::UTCTimeZone()));
  WriteText(json, "level", kLevelNames[static_cast<int>(level)]);
  WriteText(json, "event", event);
  for (const auto& [key, value] : fields) {
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      WriteText(json, key, *text);
    } else if (const auto* count = std::get_if<int64_t>(&value)) {
      json.Key(key);
      json.Int64(*count);
    } else {
      json.Key(key);
      json.Double(std::get<double>(value));
    }
  }
  json.EndObject();
  line.Put('\n');

  const std::lock_guard lock(mutex_);
  if (pending_.size() > kMaxPendingBytes) {
    ++dropped_lines_;
  } else {
    pending_.append(line.GetString(), line.GetSize());
  }
}

void Log::Pump() {
  std::string text;
  for (bool last = false; !last; text.clear()) {
    {
      std::unique_lock lock(mutex_);
      last = closed_.wait_for(lock, kFlushInterval,
                              [this] { return closing_.load(); });
      text.swap(pending_);
    }
    Send(text);
  }
}

// A writable pipe takes PIPE_BUF bytes without blocking, so a reader that has
// stopped cannot keep the process from exiting.
void Log::Send(std::string_view text) {
  while (!text.empty()) {
    pollfd file{.fd = file_descriptor_, .events = POLLOUT};
    if (poll(&file, 1, kPollMs) <= 0) {
      if (closing_) return;
      continue;
    }
    std::string_view lines = text.substr(0, PIPE_BUF);
    if (const size_t end = lines.rfind('\n'); end != std::string_view::npos) {
      lines = lines.substr(0, end + 1);
    }
    const ssize_t count = write(file_descriptor_, lines.data(), lines.size());
    if (count >= 0) {
      text.remove_prefix(count);
    } else if (errno != EINTR && errno != EAGAIN) {
      dropped_lines_ += std::ranges::count(text, '\n');
      return;
    }
  }
}

}  // namespace leeway::service
