// What every engine call does first and last with its limits.

#ifndef LEEWAY_CORE_ENGINE_CALL_H_
#define LEEWAY_CORE_ENGINE_CALL_H_

#include <optional>

#include "core/base/monitor.h"
#include "core/engine/engine.h"
#include "core/network/scale.h"

namespace leeway {

// A monitor that stops at the first of the caller's stop, the deadline, the
// time limit and the engine's own limit.
class Call {
 public:
  // `context` must outlive this object. `time_limit` is in seconds.
  Call(const Limits& limits, const CallContext& context,
       std::optional<double> time_limit = std::nullopt);

  Monitor& monitor() { return monitor_; }

  // Fails if the call was over before it began.
  absl::Status Begin();

  // Progress reports give totals in the user's units from here on.
  void SetUnits(const Units& units) { units_ = units; }

  // Holds back a share of the time that is left, for a last stage.
  void Reserve(double share);
  // Begins that stage. It gets a moment even after a time limit or a stop, but
  // none past the caller's deadline.
  void UseReserve();

  // The limit that fired, if one did.
  std::optional<v1::Limit> FiredLimit() const;

 private:
  Monitor::Clock::time_point FirstDeadline(const Limits& limits,
                                           std::optional<double> time_limit);
  void Forward(const ProgressReport& report) const;

  const CallContext& context_;
  v1::Limit nearest_ = v1::LIMIT_DEADLINE;
  Monitor monitor_;
  Units units_;
  Monitor::Clock::duration reserve_{};
  std::optional<v1::Limit> fired_before_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_CALL_H_
