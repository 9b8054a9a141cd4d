#include "service/monitoring/metrics.h"

#include <prometheus/collectable.h>
#include <prometheus/counter.h>
#include <prometheus/exposer.h>
#include <prometheus/histogram.h>
#include <prometheus/metric_family.h>
#include <prometheus/registry.h>

#include <exception>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "core/base/error.h"

namespace leeway::service {
namespace {

using prometheus::Counter;
using prometheus::Family;
using prometheus::Histogram;
using prometheus::MetricFamily;

constexpr int kHttpThreads = 2;

Histogram::BucketBoundaries SecondsBuckets() {
  return {0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1,
          0.25,   0.5,   1,      2.5,   10,   60,    600};
}

MetricFamily Gauge(const char* name, const char* help, int64_t value) {
  MetricFamily family{name, help, prometheus::MetricType::Gauge};
  family.metric.emplace_back().gauge.value = static_cast<double>(value);
  return family;
}

MetricFamily LaneGauge(const char* name, const char* help, int quick,
                       int slow) {
  MetricFamily family = Gauge(name, help, quick);
  family.metric.emplace_back().gauge.value = slow;
  family.metric[0].label = {{"lane", "quick"}};
  family.metric[1].label = {{"lane", "slow"}};
  return family;
}

// Reads the state when asked, which costs calls nothing.
class Gauges : public prometheus::Collectable {
 public:
  explicit Gauges(std::function<Readings()> read) : read_(std::move(read)) {}

  std::vector<MetricFamily> Collect() const override {
    const Readings now = read_();
    MetricFamily dropped{"leeway_dropped_log_lines_total",
                         "Log lines lost because their reader fell behind.",
                         prometheus::MetricType::Counter};
    dropped.metric.emplace_back().counter.value =
        static_cast<double>(now.dropped_log_lines);
    return {
        Gauge("leeway_serving", "1, or 0 while draining.", now.serving),
        Gauge("leeway_open_calls", "Open calls of any kind.", now.open_calls),
        Gauge("leeway_open_streams", "Open batch, live and reflection streams.",
              now.open_streams),
        Gauge("leeway_workers", "Workers in each lane.", now.workers),
        LaneGauge("leeway_work_in_flight", "Requests being worked on.",
                  now.quick.running, now.slow.running),
        LaneGauge("leeway_queue_length", "Requests waiting for a worker.",
                  now.quick.waiting, now.slow.waiting),
        Gauge("leeway_memory_reserved_bytes",
              "Estimated memory of work, live networks and unsent answers.",
              now.reserved_bytes),
        Gauge("leeway_memory_budget_bytes", "The most that may be reserved.",
              now.budget_bytes),
        dropped};
  }

 private:
  std::function<Readings()> read_;
};

}  // namespace

struct Metrics::State {
  std::shared_ptr<prometheus::Collectable> gauges;
  std::shared_ptr<prometheus::Registry> registry =
      std::make_shared<prometheus::Registry>();
  Family<Counter>& calls = prometheus::BuildCounter()
                               .Name("leeway_calls_total")
                               .Help("Finished calls.")
                               .Register(*registry);
  Family<Counter>& refusals =
      prometheus::BuildCounter()
          .Name("leeway_refusals_total")
          .Help("Requests refused for load, a limit or a credential.")
          .Register(*registry);
  Family<Histogram>& durations = prometheus::BuildHistogram()
                                     .Name("leeway_call_duration_seconds")
                                     .Help("How long calls were open.")
                                     .Register(*registry);
  Family<Histogram>& waits = prometheus::BuildHistogram()
                                 .Name("leeway_queue_wait_seconds")
                                 .Help("How long requests waited for a worker.")
                                 .Register(*registry);
  Histogram& quick_waits = waits.Add({{"lane", "quick"}}, SecondsBuckets());
  Histogram& slow_waits = waits.Add({{"lane", "slow"}}, SecondsBuckets());

  // Finding a series by its labels costs more than the rest of counting.
  std::mutex mutex;
  std::map<std::pair<std::string, absl::StatusCode>,
           std::pair<Counter*, Histogram*>>
      series;

  std::unique_ptr<prometheus::Exposer> exposer;
};

Metrics::Metrics(std::function<Readings()> read)
    : state_(std::make_unique<State>()) {
  state_->gauges = std::make_shared<Gauges>(std::move(read));
  // An alert on a rate misses the first step of a series that was absent.
  state_->refusals.Add({{"reason", "OVERLOADED"}});
}

Metrics::~Metrics() = default;

absl::StatusOr<int> Metrics::Serve(wire::Address address) {
  if (absl::EqualsIgnoreCase(address.host, "localhost")) {
    address.host = "127.0.0.1";
  }
  try {
    state_->exposer =
        std::make_unique<prometheus::Exposer>(address.ToString(), kHttpThreads);
  } catch (const std::exception&) {
    return absl::UnavailableError(
        absl::StrCat("cannot serve metrics on ", address.ToString(),
                     "; is the port in use, or the address not this host's?"));
  }
  state_->exposer->RegisterCollectable(state_->registry);
  state_->exposer->RegisterCollectable(state_->gauges);
  return state_->exposer->GetListeningPorts().front();
}

void Metrics::CountCall(const std::string& method, absl::StatusCode code,
                        double seconds) {
  const std::lock_guard lock(state_->mutex);
  auto& [count, duration] = state_->series[{method, code}];
  if (count == nullptr) {
    duration = &state_->durations.Add({{"method", method}}, SecondsBuckets());
    count = &state_->calls.Add(
        {{"method", method}, {"code", absl::StatusCodeToString(code)}});
  }
  count->Increment();
  duration->Observe(seconds);
}

void Metrics::CountWait(Lane lane, double seconds) {
  (lane == Lane::kQuick ? state_->quick_waits : state_->slow_waits)
      .Observe(seconds);
}

void Metrics::CountIfRefusal(const absl::Status& status) {
  if (absl::IsResourceExhausted(status) || absl::IsUnauthenticated(status) ||
      absl::IsUnavailable(status)) {
    state_->refusals.Add({{"reason", ErrorReason(status)}}).Increment();
  }
}

}  // namespace leeway::service
