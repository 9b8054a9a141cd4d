// The server's log: one JSON object a line.

#ifndef LEEWAY_SERVICE_MONITORING_LOG_H_
#define LEEWAY_SERVICE_MONITORING_LOG_H_

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <initializer_list>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>
#include <variant>

namespace leeway::service {

enum class LogLevel { kInfo, kWarning, kError, kOff };

struct LogField {
  const char* key;
  // An empty text leaves the field out.
  std::variant<std::string_view, int64_t, double> value;
};

// Writing never blocks: a thread of its own feeds the file, and lines are
// dropped and counted while the file's reader is too far behind.
class Log {
 public:
  Log(int file_descriptor, LogLevel level);
  ~Log() { Close(); }

  // Sends the waiting lines. Later ones go nowhere.
  void Close();

  bool Wants(LogLevel level) const { return level >= level_; }
  void Write(LogLevel level, std::string_view event,
             std::initializer_list<LogField> fields = {});

  int64_t dropped_lines() const { return dropped_lines_; }

 private:
  void Pump();
  void Send(std::string_view text);

  const int file_descriptor_;
  const LogLevel level_;
  std::atomic<int64_t> dropped_lines_ = 0;
  std::atomic<bool> closing_ = false;
  std::mutex mutex_;
  std::condition_variable closed_;
  std::string pending_;
  std::thread pump_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_MONITORING_LOG_H_
