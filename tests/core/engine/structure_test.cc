#include <map>

#include "core/base/error.h"
#include "core/base/random.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

template <typename Request>
Request RequestOf(const std::vector<Gap>& gaps, const std::string& more = "") {
  auto request = Parse<Request>(more);
  *request.mutable_network() = NetworkOf(gaps);
  return request;
}

std::vector<Gap> Chain() {
  return {{"z", "a", 0, 10}, {"a", "b", 2.5, 2.5}, {"b", "c", 1}};
}

TEST(Structure, MinimalNetwork) {
  const auto request = RequestOf<v1::ComputeMinimalNetworkRequest>(Chain());
  const auto answer = Engine().ComputeMinimalNetwork(request).value();
  const std::vector<double> expected = {
      0,    10,   12.5, HUGE_VAL, 0,    0,    2.5, HUGE_VAL,
      -2.5, -2.5, 0,    HUGE_VAL, -3.5, -3.5, -1,  0};
  EXPECT_EQ(std::vector(answer.distances().begin(), answer.distances().end()),
            expected);
  EXPECT_EQ(answer.events(3), "c");
  EXPECT_TRUE(absl::IsResourceExhausted(Engine({.max_matrix_bytes = 99})
                                            .ComputeMinimalNetwork(request)
                                            .status()));
}

TEST(Structure, RigidComponents) {
  const auto answer =
      Engine()
          .FindRigidComponents(
              RequestOf<v1::FindRigidComponentsRequest>(Chain()))
          .value();
  ASSERT_EQ(answer.components_size(), 1);
  EXPECT_EQ(answer.components(0).ShortDebugString(),
            R"(events: "a" events: "b" offsets: 0 offsets: 2.5)");
}

TEST(Structure, ProjectionKeepsWhatDroppedEventsImply) {
  const auto answer = Engine()
                          .ProjectNetwork(RequestOf<v1::ProjectNetworkRequest>(
                              Chain(), "keep: ['c', 'a']"))
                          .value();
  EXPECT_EQ(answer.network().ShortDebugString(),
            R"(origin: "z" events { name: "a" } events { name: "c" } )"
            R"(constraints { source: "z" target: "a" min: 0 max: 10 } )"
            R"(constraints { source: "a" target: "c" min: 3.5 })");
}

TEST(Structure, CompletionNamesWhatATimeBreaks) {
  const auto complete = [](const std::string& times) {
    return Engine().CompleteSchedule(
        RequestOf<v1::CompleteScheduleRequest>(Chain(), times));
  };
  EXPECT_EQ(complete("times {event: 'a' time: 1.125}")->schedule(2).time(),
            4.625);
  const auto late =
      complete("times {event: 'a' time: 9} times {event: 'c' time: 12}")
          .value();
  EXPECT_FALSE(late.consistent());
  EXPECT_EQ(late.conflict_size(), 2);
  EXPECT_EQ(late.conflict_detail().shortfall(), 0.5);
  EXPECT_EQ(late.conflict_detail().cycle(0).kind(), v1::BOUND_KIND_FIXED_TIME);
  EXPECT_EQ(
      complete("times {event: 'z' time: 1}")->conflict_detail().shortfall(), 1);
  EXPECT_EQ(complete("times {event: 'z' time: 0} times {event: 'c' time: 1}")
                ->conflict_detail()
                .shortfall(),
            2.5);
  EXPECT_EQ(
      complete("times {event: 'z' time: -52}")->conflict_detail().shortfall(),
      52);
  EXPECT_EQ(ErrorField(complete("times {event: 'q'}").status()),
            "times[0].event");
  EXPECT_EQ(
      ErrorReason(complete("times {event: 'a'} times {event: 'a'}").status()),
      "DUPLICATE_EVENT");
}

TEST(Structure, AnyTimesInTheWindowsComplete) {
  Random random(30);
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    const double unit = std::array{1.0, 0.1, 1.0 / 7}[round % 3];
    std::vector<Gap> gaps;
    for (int i = 0; i < 12; ++i) {
      const int j = random.Below(12);
      gaps.push_back({"z", std::to_string(i), (i - random.Below(50)) * unit,
                      (i + random.Below(50)) * unit});
      gaps.push_back({std::to_string(i), std::to_string(j),
                      (j - i - random.Below(4)) * unit,
                      (j - i + random.Below(9)) * unit});
    }
    const v1::AnalyzeResponse analysis =
        Analyze(gaps, round % 2 == 0 ? "" : "method: METHOD_GREEDY").value();
    auto request = RequestOf<v1::CompleteScheduleRequest>(gaps);
    for (const v1::Window& window : analysis.windows()) {
      if (!window.kept()) continue;
      const double inside = window.start() + (window.end() - window.start()) *
                                                 random.Below(997) / 997;
      v1::EventTime& time = *request.add_times();
      time.set_event(window.event());
      time.set_time(
          std::array{window.start(), window.end(), inside}[random.Below(3)]);
    }
    const auto answer = Engine().CompleteSchedule(request).value();
    ASSERT_TRUE(answer.consistent());
    std::map<std::string, double> times;
    for (const v1::EventTime& time : answer.schedule())
      times[time.event()] = time.time();
    for (const v1::EventTime& time : request.times())
      ASSERT_EQ(times[time.event()], time.time());
    for (const Gap& gap : gaps) {
      ASSERT_GE(times[gap.target] - times[gap.source], gap.min - 1e-8);
      ASSERT_LE(times[gap.target] - times[gap.source], gap.max + 1e-8);
    }
  }
}

}  // namespace
}  // namespace leeway
