#include "core/engine/call.h"

#include <algorithm>
#include <chrono>

namespace leeway {

Call::Call(const Limits& limits, const CallContext& context,
           std::optional<double> time_limit)
    : context_(context),
      monitor_(context.stop, FirstDeadline(limits, time_limit)) {
  if (context.on_progress) {
    monitor_.set_listener(
        [this](const ProgressReport& report) { Forward(report); });
  }
}

Monitor::Clock::time_point Call::FirstDeadline(
    const Limits& limits, std::optional<double> time_limit) {
  // More would overflow the clock.
  constexpr double kForever = 1e9;
  const Monitor::Clock::time_point now = Monitor::Clock::now();
  Monitor::Clock::time_point deadline = context_.deadline;
  const auto consider = [&](double seconds, v1::Limit limit) {
    if (!(seconds >= 0 && seconds < kForever)) return;
    const auto end = now + std::chrono::duration_cast<Monitor::Clock::duration>(
                               std::chrono::duration<double>(seconds));
    if (end > deadline) return;
    deadline = end;
    nearest_ = limit;
  };
  consider(limits.max_seconds, v1::LIMIT_SERVER_TIME);
  consider(time_limit.value_or(kForever), v1::LIMIT_TIME);
  return deadline;
}

absl::Status Call::Begin() {
  const bool over = context_.stop.stop_requested() ||
                    Monitor::Clock::now() >= context_.deadline;
  return over && monitor_.ShouldStop() ? monitor_.StopStatus()
                                       : absl::OkStatus();
}

void Call::Reserve(double share) {
  const Monitor::Clock::time_point now = Monitor::Clock::now();
  const Monitor::Clock::time_point end = monitor_.deadline();
  if (end == Monitor::Clock::time_point::max() || end <= now) return;
  reserve_ =
      std::chrono::duration_cast<Monitor::Clock::duration>((end - now) * share);
  monitor_.set_deadline(end - reserve_);
}

void Call::UseReserve() {
  constexpr std::chrono::milliseconds kMoment(250);
  const Monitor::Clock::time_point soon =
      std::min(Monitor::Clock::now() + kMoment, context_.deadline);
  const bool stopped = context_.stop.stop_requested();
  fired_before_ = stopped ? v1::LIMIT_STOPPED : FiredLimit();
  monitor_.set_deadline(
      stopped ? soon : std::max(soon, monitor_.deadline() + reserve_));
  monitor_.Resume();
}

std::optional<v1::Limit> Call::FiredLimit() const {
  if (fired_before_) return fired_before_;
  if (!monitor_.stopped()) return std::nullopt;
  return monitor_.cancelled() ? v1::LIMIT_STOPPED : nearest_;
}

void Call::Forward(const ProgressReport& report) const {
  v1::Progress progress;
  progress.set_stage(report.stage);
  progress.set_elapsed_seconds(report.elapsed_seconds);
  if (report.fraction) progress.set_fraction(*report.fraction);
  if (report.value) progress.set_value(units_(*report.value));
  if (report.upper_bound) progress.set_upper_bound(units_(*report.upper_bound));
  context_.on_progress(progress);
}

}  // namespace leeway
