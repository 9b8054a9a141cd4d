#include "tests/core/agents/support.h"

#include <algorithm>
#include <cmath>

#include "gtest/gtest.h"

namespace leeway {

NetworkStyle RandomStyle(Random& random) {
  return {.agents = random.Below(5),
          .weights = random.Below(3) == 0,
          .min_widths = random.Below(3) == 0,
          .denominator = random.Below(4) == 0 ? 4.0 : 1.0};
}

v1::Network RandomNetwork(Random& random, int events,
                          const NetworkStyle& style) {
  v1::Network network;
  std::vector<std::string> names = {"z"};
  std::vector<int> times = {0};
  for (int i = 1; i <= events; ++i) {
    v1::Event& event = *network.add_events();
    event.set_name("e" + std::to_string(i));
    names.push_back(event.name());
    times.push_back(random.Between(0, 60));
    if (const int agent = random.Below(style.agents + 1); agent > 0)
      event.set_agent("agent" + std::to_string(agent));
    if (style.weights) event.set_weight(random.Below(6) / 2.0);
    if (style.min_widths && random.Below(4) == 0)
      event.set_min_width(random.Between(1, 5) / style.denominator);
  }
  const int slack = random.Below(2) == 0 ? 12 : 60;
  const auto tie = [&](int source, int target, bool both_sides) {
    v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source(names[source]);
    constraint.set_target(names[target]);
    constraint.set_label(names[source] + " to " + names[target]);
    const int gap = times[target] - times[source];
    const int most = random.Below(8) == 0 ? 0 : slack;
    const int sides = both_sides ? 3 : random.Between(1, 3);
    if (sides & 1)
      constraint.set_min((gap - random.Between(0, most)) / style.denominator);
    if (sides & 2)
      constraint.set_max((gap + random.Between(0, most)) / style.denominator);
  };
  if (random.Below(2) == 0) {
    network.mutable_horizon()->set_start(-10 / style.denominator);
    network.mutable_horizon()->set_end(100 / style.denominator);
  } else {
    for (int i = 1; i <= events; ++i) tie(random.Below(i), i, true);
  }
  for (int i = random.Below(2 * events + 1); i > 0; --i)
    tie(random.Below(events + 1), random.Below(events + 1), false);
  return network;
}

v1::AnalyzeResponse Analyzed(const v1::Network& network,
                             const v1::AnalyzeOptions& options) {
  v1::AnalyzeRequest request;
  *request.mutable_network() = network;
  *request.mutable_options() = options;
  const absl::StatusOr<v1::AnalyzeResponse> response =
      Engine().Analyze(request);
  EXPECT_TRUE(response.ok()) << response.status();
  return response.value_or(v1::AnalyzeResponse());
}

v1::AnalyzeOptions SameSubset(const WindowList& windows) {
  v1::AnalyzeOptions options;
  options.set_method(v1::METHOD_SUBSET);
  for (const v1::Window& window : windows) {
    if (window.kept()) options.add_keep(window.event());
  }
  return options;
}

PlainNetwork::PlainNetwork(const v1::Network& network) {
  numbers_[network.has_origin() ? network.origin() : "z"] = 0;
  for (const v1::Event& event : network.events())
    numbers_.try_emplace(event.name(), numbers_.size());
  distances_.assign(numbers_.size(),
                    std::vector<double>(numbers_.size(), HUGE_VAL));
  const auto bound = [&](int from, int to, double length) {
    distances_[from][to] = std::min(distances_[from][to], length);
  };
  for (int event = 0; event < size(); ++event) {
    bound(event, event, 0);
    if (event == 0 || !network.has_horizon()) continue;
    bound(0, event, network.horizon().end());
    bound(event, 0, -network.horizon().start());
  }
  for (const v1::Constraint& constraint : network.constraints()) {
    const int source = number(constraint.source());
    const int target = number(constraint.target());
    if (constraint.has_max()) bound(source, target, constraint.max());
    if (constraint.has_min()) bound(target, source, -constraint.min());
  }
  for (int via = 0; via < size(); ++via) CloseOver(via);
}

void PlainNetwork::CloseOver(int via) {
  const double* onward = distances_[via].data();
  const int count = size();
  for (std::vector<double>& entries : distances_) {
    double* row = entries.data();
    for (int to = 0; to < count; ++to) {
      // Noise must not go round a cycle of length 0.
      if (row[via] + onward[to] < row[to] - kNoise / 100)
        row[to] = row[via] + onward[to];
    }
  }
}

bool PlainNetwork::consistent() const {
  for (int event = 0; event < size(); ++event) {
    if (distance(event, event) < -kNoise) return false;
  }
  return true;
}

void PlainNetwork::Fix(int event, double time) {
  distances_[0][event] = std::min(distances_[0][event], time);
  distances_[event][0] = std::min(distances_[event][0], -time);
  CloseOver(event);
  CloseOver(0);
}

double PlainNetwork::PickTime(Random& random, int event) const {
  const int eighths = std::clamp(random.Between(-6, 14), 0, 8);
  return earliest(event) + (latest(event) - earliest(event)) * eighths / 8;
}

std::vector<PlainNetwork::Span> PlainNetwork::Spans(
    const WindowList& windows) const {
  std::vector<Span> spans = {{0, 0, 0}};
  for (const v1::Window& window : windows) {
    if (window.kept())
      spans.push_back({number(window.event()), window.start(), window.end()});
  }
  return spans;
}

std::string PlainNetwork::CheckPolicies(const WindowList& windows) const {
  const std::vector<Span> spans = Spans(windows);
  for (const v1::Window& window : windows) {
    if (window.kept()) continue;
    const int event = number(window.event());
    const v1::Policy& policy = window.policy();
    double start = -HUGE_VAL;
    double end = HUGE_VAL;
    double width = HUGE_VAL;
    double named_start = NAN;
    double named_end = NAN;
    for (const Span& a : spans) {
      const double pushed = a.end - distance(event, a.event);
      const double pulled = a.start + distance(a.event, event);
      start = std::max(start, pushed);
      end = std::min(end, pulled);
      if (a.event == number(policy.start_decided_by())) named_start = pushed;
      if (a.event == number(policy.end_decided_by())) named_end = pulled;
      for (const Span& b : spans) {
        const double other = a.event == b.event ? a.start : b.end;
        width = std::min(width, pulled - other + distance(event, b.event));
      }
    }
    const auto near = [](double a, double b) {
      return std::abs(a - b) < kNoise;
    };
    const bool safe = start <= end + kNoise;
    if (policy.has_safe_start() != safe || policy.has_safe_end() != safe ||
        !near(policy.safe_start(), safe ? start : 0) ||
        !near(policy.safe_end(), safe ? end : 0) ||
        !near(policy.guaranteed_width(), width) || !near(named_start, start) ||
        !near(named_end, end)) {
      return "wrong policy: " + window.ShortDebugString();
    }
  }
  return "";
}

std::string PlainNetwork::CheckWindows(const WindowList& windows,
                                       double tolerance) const {
  const std::vector<Span> spans = Spans(windows);
  for (const Span& from : spans) {
    if (from.start > from.end) return "a window is inverted";
    for (const Span& to : spans) {
      if (from.event != to.event &&
          to.end - from.start > distance(from.event, to.event) + tolerance) {
        return "event " + std::to_string(from.event) + " conflicts with " +
               std::to_string(to.event);
      }
    }
  }
  return "";
}

}  // namespace leeway
