#ifndef LEEWAY_SERVICE_RPC_HOST_H_
#define LEEWAY_SERVICE_RPC_HOST_H_

#include <atomic>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "core/engine/engine.h"
#include "service/admission/memory_budget.h"
#include "service/admission/scheduler.h"
#include "service/config/config.h"
#include "service/config/tokens.h"
#include "service/monitoring/log.h"
#include "service/monitoring/metrics.h"

namespace leeway::service {

class Call;

// Every call that exists, also those that still wait for a client.
class CallRegistry {
 public:
  void Add(const std::shared_ptr<Call>& call);
  void Remove(const Call* call);
  std::vector<std::shared_ptr<Call>> Snapshot() const;

 private:
  mutable std::mutex mutex_;
  std::map<const Call*, std::weak_ptr<Call>> calls_;
};

// What all calls share.
struct Host {
  Host(const Config& config, Log& log);

  const Config config;
  Log& log;
  const Engine engine;
  Tokens tokens;
  MemoryBudget budget;
  CallRegistry calls;
  Scheduler scheduler;

  std::atomic<int> open_calls = 0;
  std::atomic<int> open_streams = 0;
  // Calls whose first request has yet to arrive.
  std::atomic<int> uploads = 0;
  std::atomic<bool> draining = false;
  // Set once the drain is over and the solvers are being stopped.
  std::atomic<bool> stopping = false;

  // Last, because scrapes read the members above.
  Metrics metrics;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_HOST_H_
