// How long computations learn that they must stop, and say how far they are.

#ifndef LEEWAY_CORE_BASE_MONITOR_H_
#define LEEWAY_CORE_BASE_MONITOR_H_

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <thread>

#include "absl/status/status.h"
#include "core/base/ticks.h"

namespace leeway {

struct ProgressReport {
  const char* stage = "";
  double elapsed_seconds = 0;
  std::optional<double> fraction;
  std::optional<Total> value;
  std::optional<Total> upper_bound;
};

// One per call. Any thread may ask whether to stop; all else belongs to the
// thread that made it, and so do the calls to the listener.
class Monitor {
 public:
  using Clock = std::chrono::steady_clock;
  using Listener = std::function<void(const ProgressReport&)>;

  Monitor() = default;  // Never stops.
  Monitor(std::stop_token stop, Clock::time_point deadline)
      : stop_(std::move(stop)), deadline_(deadline) {}

  void set_listener(Listener listener) { listener_ = std::move(listener); }

  // Reads the clock; tight loops use a Meter. Once true, it stays true.
  bool ShouldStop();

  // Whether ShouldStop has said yes, so that some work was left undone.
  bool stopped() const { return cause_ != Cause::kNone; }
  bool cancelled() const { return cause_ == Cause::kCancelled; }

  // CANCELLED or DEADLINE_EXCEEDED, for work that has no partial answer.
  absl::Status StopStatus() const;

  void SetStage(const char* stage);
  void SetFraction(double fraction);
  // Reports never go back: a lower value or a higher bound is ignored.
  void SetValue(Total value);
  void SetUpperBound(Total bound);

  // Tells the listener now, however recently it last heard.
  void Report();

  Clock::time_point deadline() const { return deadline_; }

  // No other thread may be at work during these two.
  void set_deadline(Clock::time_point deadline) { deadline_ = deadline; }
  // Lets work go on after a stop. A request to stop that was made is forgotten.
  void Resume() {
    if (stop_.stop_requested()) stop_ = {};
    cause_ = Cause::kNone;
  }

 private:
  enum class Cause { kNone, kCancelled, kTimeUp };
  bool OnOwnThread() const { return std::this_thread::get_id() == owner_; }

  std::stop_token stop_;
  Clock::time_point deadline_ = Clock::time_point::max();
  Clock::time_point began_ = Clock::now();
  Clock::time_point last_report_ = began_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::atomic<Cause> cause_ = Cause::kNone;
  Listener listener_;
  ProgressReport report_;
};

// Counts one thread's work, in steps of a few nanoseconds, and asks the monitor
// about once in a tenth of a millisecond.
class Meter {
 public:
  explicit Meter(Monitor& monitor) : monitor_(&monitor) {}

  // Returns whether to stop.
  bool Spend(int64_t steps) {
    work_ += steps;
    if (work_ < next_check_) return false;
    if (monitor_->ShouldStop()) return true;
    next_check_ = work_ + kStepsPerCheck;
    return false;
  }

  // Unlike time, this is the same on every run.
  int64_t work() const { return work_; }
  Monitor& monitor() const { return *monitor_; }

 private:
  static constexpr int64_t kStepsPerCheck = 1 << 14;
  Monitor* monitor_;
  int64_t work_ = 0;
  int64_t next_check_ = kStepsPerCheck;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_MONITOR_H_
