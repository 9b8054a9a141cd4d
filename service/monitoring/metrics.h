// Prometheus metrics; docs/service.md lists them.

#ifndef LEEWAY_SERVICE_MONITORING_METRICS_H_
#define LEEWAY_SERVICE_MONITORING_METRICS_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "service/admission/scheduler.h"
#include "service/wire/address.h"

namespace leeway::service {

// The server's state at one moment.
struct Readings {
  bool serving = false;
  int open_calls = 0;
  int open_streams = 0;
  int workers = 0;
  Scheduler::Load quick;
  Scheduler::Load slow;
  int64_t reserved_bytes = 0;
  int64_t budget_bytes = 0;
  int64_t dropped_log_lines = 0;
};

// Safe for use from any number of threads.
class Metrics {
 public:
  // `read` is called at each scrape.
  explicit Metrics(std::function<Readings()> read);
  ~Metrics();

  // Serves /metrics over HTTP, and returns the port.
  absl::StatusOr<int> Serve(wire::Address address);

  void CountCall(const std::string& method, absl::StatusCode code,
                 double seconds);
  void CountWait(Lane lane, double seconds);
  // Counts `status` if it is a refusal: for load, a limit or a credential.
  void CountIfRefusal(const absl::Status& status);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_MONITORING_METRICS_H_
