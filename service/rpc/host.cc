#include "service/rpc/host.h"

namespace leeway::service {

void CallRegistry::Add(const std::shared_ptr<Call>& call) {
  const std::lock_guard lock(mutex_);
  calls_.emplace(call.get(), call);
}

void CallRegistry::Remove(const Call* call) {
  const std::lock_guard lock(mutex_);
  calls_.erase(call);
}

std::vector<std::shared_ptr<Call>> CallRegistry::Snapshot() const {
  std::vector<std::shared_ptr<Call>> alive;
  const std::lock_guard lock(mutex_);
  alive.reserve(calls_.size());
  for (const auto& [key, call] : calls_) {
    if (auto strong = call.lock()) alive.push_back(std::move(strong));
  }
  return alive;
}

Host::Host(const Config& config, Log& log)
    : config(config),
      log(log),
      engine(config.limits),
      budget(config.WorkBytes()),
      // Full queues leave half of the memory for receiving free.
      scheduler({.workers = config.workers,
                 .max_waiting = config.max_queue,
                 .max_waiting_bytes = config.ReceiveBytes() / 4}),
      metrics([this] {
        return Readings{.serving = !draining,
                        .open_calls = open_calls,
                        .open_streams = open_streams,
                        .workers = this->config.workers,
                        .quick = scheduler.load(Lane::kQuick),
                        .slow = scheduler.load(Lane::kSlow),
                        .reserved_bytes = budget.reserved(),
                        .budget_bytes = budget.total(),
                        .dropped_log_lines = this->log.dropped_lines()};
      }) {}

}  // namespace leeway::service
