// Writes the networks that all clients are timed on to FOLDER/EVENTS.pb, and
// times the engine on them with no binding in between.

#include "core/engine/engine.h"

#include <fstream>
#include <random>
#include <string>
#include <vector>

#include "benchmarks/calls/timing.h"

namespace {

// Four two-sided constraints an event, between random pairs, around a hidden
// schedule.
leeway::v1::Network MakeNetwork(int events) {
  std::mt19937 random(events);
  const auto below = [&](int limit) {
    return static_cast<int>(random() % limit);
  };
  std::vector<int> times(events);
  for (int& time : times) time = below(1000);
  leeway::v1::Network network;
  network.mutable_horizon()->set_end(1000);
  for (int i = 0; i < 4 * events; ++i) {
    const int source = i % events;
    const int target = (source + 1 + below(events - 1)) % events;
    leeway::v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source("e" + std::to_string(source));
    constraint.set_target("e" + std::to_string(target));
    constraint.set_min(times[target] - times[source] - below(100));
    constraint.set_max(times[target] - times[source] + below(100));
  }
  return network;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  bool ok = true;
  for (const int events : {40, 400}) {
    leeway::v1::AnalyzeRequest request;
    *request.mutable_network() = MakeNetwork(events);
    request.mutable_options()->set_threads(1);
    std::ofstream file(argv[1] + ("/" + std::to_string(events)) + ".pb");
    ok &= request.network().SerializeToOstream(&file);
    for (const bool best : {false, true}) {
      request.mutable_options()->set_method(
          best ? leeway::v1::METHOD_BEST : leeway::v1::METHOD_CONCURRENT);
      Report("c++ engine", events, best,
             [&] { ok &= leeway::Engine().Analyze(request).ok(); });
    }
  }
  return ok ? 0 : 1;
}
