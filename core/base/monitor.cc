#include "core/base/monitor.h"

#include <algorithm>
#include <string>

#include "core/base/error.h"

namespace leeway {

bool Monitor::ShouldStop() {
  if (stopped()) return true;
  const Clock::time_point now = Clock::now();
  if (stop_.stop_requested()) {
    cause_ = Cause::kCancelled;
  } else if (now >= deadline_) {
    cause_ = Cause::kTimeUp;
  } else if (listener_ && OnOwnThread() &&
             now - last_report_ >= std::chrono::milliseconds(100)) {
    Report();
  }
  return stopped();
}

absl::Status Monitor::StopStatus() const {
  if (cancelled()) {
    return MakeError(absl::StatusCode::kCancelled, "CANCELLED", "",
                     "stopped before there was an answer");
  }
  return MakeError(absl::StatusCode::kDeadlineExceeded, "DEADLINE_EXCEEDED", "",
                   "time ran out before there was an answer; allow more time");
}

void Monitor::SetStage(const char* stage) {
  if (!OnOwnThread()) return;
  report_.stage = stage;
  report_.fraction.reset();
}

void Monitor::SetFraction(double fraction) {
  if (OnOwnThread()) report_.fraction = std::clamp(fraction, 0.0, 1.0);
}

void Monitor::SetValue(Total value) {
  if (OnOwnThread())
    report_.value = std::max(report_.value.value_or(value), value);
}

void Monitor::SetUpperBound(Total bound) {
  if (!OnOwnThread()) return;
  report_.upper_bound = std::min(report_.upper_bound.value_or(bound), bound);
}

void Monitor::Report() {
  if (!listener_) return;
  last_report_ = Clock::now();
  report_.elapsed_seconds =
      std::chrono::duration<double>(last_report_ - began_).count();
  listener_(report_);
}

}  // namespace leeway
