// live_benchmark [EVENTS [METHOD [FAMILY]]] prints, in CPU microseconds, what a
// step on a live network costs, and what analysing it afresh does. METHOD is a
// name such as METHOD_GREEDY.
//
// The steps are of six kinds in turn. Each new bound cuts into the promised
// windows, but leaves a schedule. At the end the totals are checked afresh.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "benchmarks/family_message.h"
#include "core/base/random.h"
#include "core/engine/engine.h"

namespace leeway {
namespace {

constexpr const char* kKinds[] = {"add",   "tighten", "remove",
                                  "event", "commit",  "delay"};
constexpr int kEditKinds = 4;
constexpr int kStepsPerKind = 200;

template <typename Work>
double Microseconds(const Work& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e6 * static_cast<double>(time.tv_sec) +
           1e-3 * static_cast<double>(time.tv_nsec);
  };
  const double began = now();
  work();
  return now() - began;
}

double Quantile(std::vector<double> times, double share) {
  std::sort(times.begin(), times.end());
  return times[static_cast<size_t>(share * static_cast<double>(times.size()))];
}

class Driver {
 public:
  Driver(const v1::Network& network, v1::Method method) : network_(network) {
    v1::LiveRequest request;
    *request.mutable_open()->mutable_network() = network;
    request.mutable_open()->mutable_options()->set_method(method);
    Apply(request);
    ids_.resize(network.constraints_size());
    for (size_t i = 0; i < ids_.size(); ++i) ids_[i] = static_cast<int>(i);
    random_.Shuffle(ids_);
  }

  v1::LiveResponse Apply(const v1::LiveRequest& request) {
    return live_->Apply(request, {}).value();
  }

  // Each step is about the events of another constraint.
  v1::LiveRequest Step(const std::string& kind) {
    const int id = ids_[steps_++];
    const v1::Constraint& old = network_.constraints(id);
    const v1::Window source = WindowOf(old.source());
    const v1::Window target = WindowOf(old.target());
    v1::LiveRequest request;
    if (kind == "add") {
      v1::Constraint& added = *request.mutable_edit()->add_add_constraints();
      added.set_source(old.source());
      added.set_target(old.target());
      added.set_max(Pick(target) - Pick(source));
    } else if (kind == "tighten") {
      v1::Tightening& tighter =
          *request.mutable_edit()->add_tighten_constraints();
      tighter.set_id(id);
      tighter.set_min(Pick(target) - Pick(source));
    } else if (kind == "remove") {
      request.mutable_edit()->add_remove_constraints(id);
    } else if (kind == "event") {
      const std::string name = "new" + std::to_string(id);
      request.mutable_edit()->add_add_events()->set_name(name);
      v1::Constraint& added = *request.mutable_edit()->add_add_constraints();
      added.set_source(old.source());
      added.set_target(name);
      added.set_min(0);
      added.set_max(10);
    } else {
      request.mutable_commit()->set_event(old.target());
      request.mutable_commit()->set_start(
          kind == "commit" ? Pick(target)
                           : std::min(target.latest(), target.end() + 5));
    }
    return request;
  }

  // The network as it stands, with its commitments as constraints.
  v1::AnalyzeRequest Fresh() {
    v1::LiveRequest request;
    request.mutable_export_state();
    const v1::LiveState state = Apply(request).state();
    v1::AnalyzeRequest fresh;
    *fresh.mutable_network() = state.network();
    for (const v1::LiveCommit& commit : state.commitments()) {
      v1::Constraint& fixed = *fresh.mutable_network()->add_constraints();
      fixed.set_source(state.network().origin());
      fixed.set_target(commit.event());
      fixed.set_min(commit.start());
      fixed.set_max(commit.start());
    }
    fresh.mutable_options()->set_method(v1::METHOD_CONCURRENT);
    fresh.mutable_options()->set_summary(true);
    return fresh;
  }

 private:
  // A dropped event's range stands in for its window.
  v1::Window WindowOf(const std::string& event) {
    v1::LiveRequest request;
    request.mutable_query()->add_events(event);
    v1::Window window = Apply(request).windows(0);
    if (!window.kept()) {
      window.set_start(window.earliest());
      window.set_end(window.latest());
    }
    return window;
  }

  double Pick(const v1::Window& window) {
    return window.start() +
           random_.Between(0, static_cast<int>(window.end() - window.start()));
  }

  const v1::Network& network_;
  const std::unique_ptr<LiveSession> live_ = Engine().NewLiveSession();
  Random random_{1};
  std::vector<int> ids_;
  size_t steps_ = 0;
};

bool Measure(const std::string& family, int events, v1::Method method) {
  const v1::Network network = ToMessage(*Generate(family, events, 1));
  Driver driver(network, method);
  std::vector<std::vector<double>> times(std::size(kKinds));
  std::vector<double> edits;
  v1::LiveResponse last;
  for (size_t step = 0; step < kStepsPerKind * times.size(); ++step) {
    const size_t kind = step % times.size();
    const v1::LiveRequest request = driver.Step(kKinds[kind]);
    times[kind].push_back(Microseconds([&] { last = driver.Apply(request); }));
    if (kind < kEditKinds) edits.push_back(times[kind].back());
  }
  const v1::AnalyzeRequest request = driver.Fresh();
  v1::AnalyzeResponse fresh;
  double afresh = HUGE_VAL;
  for (int run = 0; run < 3; ++run) {
    afresh = std::min(afresh, Microseconds([&] {
                        fresh = Engine().Analyze(request).value();
                      }));
  }
  std::printf("%-12s %8.0f %6.1f %7.0f %7.0f %6.0fx ", family.c_str(), afresh,
              Quantile(edits, 0.5), Quantile(edits, 0.9), Quantile(edits, 0.99),
              afresh / Quantile(edits, 0.5));
  for (const std::vector<double>& kind : times)
    std::printf(" %7.1f", Quantile(kind, 0.5));
  std::printf("\n");
  return fresh.concurrent() == last.concurrent() &&
         fresh.naive() == last.naive();
}

}  // namespace
}  // namespace leeway

int main(int argc, char** argv) {
  int events = 10'000;
  leeway::v1::Method method = leeway::v1::METHOD_CONCURRENT;
  if ((argc > 1 && (!absl::SimpleAtoi(argv[1], &events) || events < 2000)) ||
      (argc > 2 && !leeway::v1::Method_Parse(argv[2], &method))) {
    std::fprintf(stderr,
                 "usage: live_benchmark [EVENTS [METHOD [FAMILY]]], with at "
                 "least 2000 events\n");
    return 2;
  }
  std::printf("%-12s %8s %6s %7s %7s %7s ", "family", "afresh", "median", "90%",
              "99%", "ratio");
  for (const char* kind : leeway::kKinds) std::printf(" %7s", kind);
  std::printf("\n");
  for (const std::string& family : leeway::FamilyNames()) {
    if (argc > 3 && family != argv[3]) continue;
    if (!leeway::Measure(family, events, method)) {
      std::fprintf(stderr, "the live totals differ from the fresh ones\n");
      return 1;
    }
  }
  return 0;
}
