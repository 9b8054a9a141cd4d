#include <cmath>

#include "core/base/error.h"
#include "core/base/random.h"
#include "gmock/gmock.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

using ::testing::HasSubstr;

// b follows a within 2, and a has 100.
std::vector<Gap> Coupled() { return {{"z", "a", 0, 100}, {"a", "b", 0, 2}}; }

std::vector<Gap> Tangle(int events) {
  Random random(events);
  std::vector<Gap> gaps;
  for (int i = 0; i < events; ++i) {
    gaps.push_back({"z", std::to_string(i), -300, 300});
    for (int k = 0; k < 3; ++k) {
      gaps.push_back({std::to_string(i), std::to_string(random.Below(events)),
                      -1.0 * random.Below(100), 1.0 * random.Below(100)});
    }
  }
  return gaps;
}

TEST(Analyze, SmallCases) {
  const struct {
    const char* point;
    std::vector<Gap> gaps;
    double naive, concurrent, best;
  } cases[] = {
      {"no events", {}, 0, 0, 0},
      {"independent", {{"z", "a", 0, 50}, {"z", "b", 10, 40}}, 80, 80, 80},
      {"ordered",
       {{"z", "a", 0, 50}, {"z", "b", 0, 50}, {"a", "b", 0}},
       100,
       50,
       50},
      {"coupled", Coupled(), 202, 2, 102},
      {"decimals add up",
       {{"z", "a", 0, 7},
        {"a", "b", 0.1, 0.1},
        {"b", "c", 0.2, 0.2},
        {"a", "c", 0.1 + 0.2, 0.3}},
       21,
       0,
       7},
      {"repeats intersect", {{"z", "a", 0, 9}, {"a", "z", -6, -2}}, 4, 4, 4},
      {"a loop narrows nothing",
       {{"z", "a", 0, 9}, {"a", "a", -1, 1}},
       9,
       9,
       9},
      {"beyond 32 bits",
       {{"z", "a", 2e12, 2e12 + 9e9}, {"a", "b", 10, 15}},
       18e9 + 5,
       5,
       9e9 + 5},
      {"pinned to the origin", {{"z", "a", 3, 3}, {"a", "b", 0, 4}}, 4, 4, 4},
  };
  for (const auto& [point, gaps, naive, concurrent, best] : cases) {
    SCOPED_TRACE(point);
    const v1::AnalyzeResponse answer = Analyze(gaps).value();
    EXPECT_EQ(answer.naive(), naive);
    EXPECT_EQ(answer.concurrent(), concurrent);
    EXPECT_EQ(answer.improved().value(), best);
    EXPECT_TRUE(answer.improved().optimal());
    EXPECT_EQ(answer.improved().has_ratio(), concurrent > 0);
    EXPECT_FALSE(answer.precision().rounded());
    EXPECT_FALSE(answer.has_limit());
  }
}

TEST(Analyze, ReportsWindowsRatioAndAgents) {
  const auto answer =
      Analyze(Coupled(), "",
              R"(events {name: "a" agent: "crew"} events {name: "b"})")
          .value();
  EXPECT_EQ(answer.windows(0).ShortDebugString(),
            R"(event: "a" latest: 100 agent: "crew")");
  EXPECT_EQ(answer.windows(1).ShortDebugString(),
            R"(event: "b" latest: 102 kept: true start: 0 end: 102)");
  EXPECT_EQ(answer.improved().ratio(), 51);
  EXPECT_EQ(answer.improved().reduction(), 0.5);
  EXPECT_EQ(answer.agents(0).ShortDebugString(),
            R"(agent: "crew" event_count: 1 naive: 100)");
  EXPECT_EQ(answer.agents(1).value(), 102);
  EXPECT_EQ(Analyze(Coupled(), "summary: true")->windows_size(), 0);
  EXPECT_EQ(Analyze(Coupled(), "method: METHOD_TIGHT")->improved().threshold(),
            0.05);
}

TEST(Analyze, ADroppedEventStillConstrainsTheOthers) {
  const std::vector<Gap> gaps = {
      {"z", "a", 0, 100}, {"a", "b", 5, 5}, {"b", "c", 0}, {"z", "c", 0, 60}};
  EXPECT_EQ(Analyze(gaps, R"(method: METHOD_SUBSET keep: ["a", "c"])")
                ->improved()
                .value(),
            55);
}

TEST(Analyze, ThirdsAreRoundedOutward) {
  const double third = 1.0 / 3;
  const auto answer = Analyze({{"z", "a", third, third},
                               {"a", "b", third, third},
                               {"b", "c", third, third},
                               {"z", "c", 1, 1}})
                          .value();
  EXPECT_TRUE(answer.consistent());
  EXPECT_TRUE(answer.precision().rounded());
  EXPECT_LT(answer.precision().resolution(), 1e-9);
  EXPECT_LT(answer.naive(), 1e-9);
}

TEST(Analyze, KeepsDecimalsBesideManyLargeBounds) {
  std::vector<Gap> gaps;
  for (int i = 0; i < 200; ++i) {
    gaps.push_back({"z", std::to_string(i), 0.001, 5});
    gaps.push_back(
        {std::to_string(i), std::to_string((i + 1) % 200), -1e12, 1e12});
  }
  const auto answer = Analyze(gaps).value();
  EXPECT_FALSE(answer.precision().rounded());
  EXPECT_EQ(answer.concurrent(), 999.8);
}

TEST(Analyze, ExplainsAConflict) {
  const auto answer = Analyze({{"z", "a", 0, 900},
                               {"a", "b", 0.5, 0.5},
                               {"b", "c", 0.25},
                               {"a", "c", 0, 0.749}})
                          .value();
  EXPECT_FALSE(answer.consistent());
  EXPECT_FALSE(answer.has_naive());
  ASSERT_EQ(answer.conflict_size(), 3);
  EXPECT_EQ(answer.conflict(0).label(), "a to c");
  EXPECT_EQ(answer.conflict_detail().shortfall(), 0.001);
  EXPECT_FALSE(answer.conflict_detail().involves_horizon());
  EXPECT_EQ(answer.conflict_detail().cycle(0).kind(), v1::BOUND_KIND_MAX);
  EXPECT_EQ(answer.conflict_detail().cycle(1).kind(), v1::BOUND_KIND_MIN);
}

TEST(Analyze, Horizons) {
  const std::vector<Gap> chain = {{"a", "b", 10}, {"b", "c", 11}};
  EXPECT_EQ(Analyze(chain, "horizon {end: 30}")->concurrent(), 9);
  EXPECT_EQ(Analyze(chain, "horizon {start: -5 end: 30}", "horizon {end: 99}")
                ->concurrent(),
            14);
  EXPECT_EQ(Analyze(chain, "", "horizon {end: 99}")->concurrent(), 78);
  EXPECT_EQ(Analyze(chain, "horizon {factor: 1.5}")->horizon().end(), 31.5);
  EXPECT_EQ(Analyze(chain, "horizon {factor: 1.1}")->concurrent(), 2.1);
  EXPECT_EQ(Analyze(chain, "horizon {factor: 1}")->concurrent(), 0);
  const auto tight = Analyze(chain, "horizon {end: 10}").value();
  EXPECT_TRUE(tight.conflict_detail().involves_horizon());
  ASSERT_EQ(tight.conflict_size(), 1);
  EXPECT_EQ(tight.conflict(0).label(), "b to c");
}

TEST(Analyze, WeightsKeepAndMinimumWidths) {
  const auto with = [](const std::string& a, const std::string& b) {
    return "events {name: 'a' " + a + "} events {name: 'b' " + b + "}";
  };
  EXPECT_EQ(Analyze(Coupled(), "", with("weight: 2.5", ""))->improved().value(),
            250);
  EXPECT_EQ(Analyze(Coupled(), "", with("weight: 3", "weight: 3"))
                ->improved()
                .value(),
            306);
  EXPECT_EQ(Analyze(Coupled(), "", with("weight: 0", "weight: 0"))
                ->improved()
                .kept_count(),
            2);
  EXPECT_EQ(Analyze(Coupled(), "keep: 'a'")->improved().value(), 100);
  const auto wide = Analyze(Coupled(), "", with("min_width: 10", "")).value();
  EXPECT_EQ(wide.improved().value(), 100);
  EXPECT_FALSE(wide.has_concurrent());
  const auto both =
      Analyze(Coupled(), "", with("min_width: 1.5", "min_width: 1")).value();
  EXPECT_FALSE(both.consistent());
  EXPECT_TRUE(both.conflict_detail().involves_min_width());
  EXPECT_EQ(both.conflict_detail().shortfall(), 0.5);
  ASSERT_EQ(both.conflict_size(), 1);
  EXPECT_EQ(both.conflict(0).label(), "a to b");
}

TEST(Analyze, BottlenecksAndPairMetrics) {
  const auto answer =
      Analyze(Coupled(), "bottlenecks: 5 pair_metrics: true").value();
  ASSERT_EQ(answer.bottlenecks_size(), 2);
  EXPECT_EQ(answer.bottlenecks(0).bound().constraint().label(), "a to b");
  EXPECT_EQ(answer.bottlenecks(0).worth(), 1);
  EXPECT_EQ(answer.pair_metrics().hunsberger_flexibility(), 204);
  EXPECT_DOUBLE_EQ(
      answer.pair_metrics().rms_rigidity(),
      std::sqrt((1.0 / (101 * 101) + 1.0 / (103 * 103) + 1.0 / 9) / 3));
}

TEST(Analyze, NamesWhatIsWrongAndWhere) {
  const struct {
    absl::Status status;
    const char *reason, *field, *words;
  } cases[] = {
      {Analyze({{"z", "a", NAN}}).status(), "NOT_A_NUMBER",
       "network.constraints[0].min", "NaN"},
      {Analyze({{"z", "a", 0, 1e300}}).status(), "NUMBER_OUT_OF_RANGE",
       "network.constraints[0].max", "1e+300"},
      {Analyze({{"z", "a", HUGE_VAL}}).status(), "NUMBER_OUT_OF_RANGE",
       "network.constraints[0].min", "inf"},
      {Analyze({{"z", "a", 0, 9e15}, {"a", "b", 0, 9e15}}).status(),
       "NUMBER_OUT_OF_RANGE", "network", "\"b\""},
      {Analyze({{"z", ""}}).status(), "EMPTY_NAME",
       "network.constraints[0].target", "required"},
      {Analyze(Coupled(), "", "events {name: 'a'}").status(), "UNKNOWN_EVENT",
       "network.constraints[1].target", "\"b\""},
      {Analyze({}, "", "events {name: 'a'} events {name: 'a'}").status(),
       "DUPLICATE_EVENT", "network.events[1].name", "\"a\""},
      {Analyze({}, "", "events {name: 'a' weight: -1}").status(),
       "NUMBER_OUT_OF_RANGE", "network.events[0].weight", "-1"},
      {Analyze({{"z", "a", 0, 5}, {"a", "b\n", 1}}).status(),
       "UNBOUNDED_EVENTS", "network", "\"b\\x0a\" has no latest time"},
      {Analyze({{"a", "b", 1}}).status(), "UNBOUNDED_EVENTS", "network",
       "--horizon"},
      {Analyze(Coupled(), "keep: 'c'").status(), "UNKNOWN_EVENT",
       "options.keep[0]", "\"c\""},
      {Analyze(Coupled(), "horizon {}").status(), "BAD_HORIZON",
       "options.horizon", "end"},
      {Analyze(Coupled(), "time_limit_seconds: nan").status(), "BAD_OPTION",
       "options.time_limit_seconds", "above 0"},
  };
  for (const auto& [status, reason, field, words] : cases) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
    EXPECT_EQ(ErrorReason(status), reason);
    EXPECT_EQ(ErrorField(status), field);
    EXPECT_THAT(std::string(status.message()), HasSubstr(words));
  }
}

TEST(Analyze, RefusesWhatIsPastALimit) {
  EXPECT_EQ(ErrorReason(Analyze(Coupled(), "", "", {.max_events = 1}).status()),
            "LIMIT_EXCEEDED");
  EXPECT_EQ(
      ErrorReason(Analyze(Coupled(), "", "", {.max_constraints = 1}).status()),
      "LIMIT_EXCEEDED");
  EXPECT_EQ(
      ErrorField(Analyze(Coupled(), "", "", {.max_name_bytes = 2}).status()),
      "network.constraints[0].label");
  const Limits no_room = {.max_matrix_bytes = 10};
  EXPECT_THAT(
      std::string(Analyze(Coupled(), "method: METHOD_TIGHT", "", no_room)
                      .status()
                      .message()),
      HasSubstr("the limit is 10"));
  const auto best = Analyze(Coupled(), "", "", no_room).value();
  EXPECT_TRUE(best.improved().matrix_free());
  EXPECT_EQ(best.improved().value(), 102);
}

TEST(Analyze, SaysWhichLimitFired) {
  const std::vector<Gap> gaps = Tangle(100);
  const auto timed = Analyze(gaps, "time_limit_seconds: 0.05").value();
  EXPECT_EQ(timed.limit(), v1::LIMIT_TIME);
  EXPECT_FALSE(timed.improved().optimal());
  EXPECT_EQ(Analyze(gaps, "time_limit_seconds: 99", "", {.max_seconds = 0.05})
                ->limit(),
            v1::LIMIT_SERVER_TIME);

  v1::AnalyzeRequest request;
  *request.mutable_network() = NetworkOf(gaps);
  request.mutable_options()->set_time_limit_seconds(600);
  std::stop_source stop;
  double reported = 0;
  const CallContext context = {
      .stop = stop.get_token(),
      .on_progress = [&](const v1::Progress& progress) {
        EXPECT_GE(progress.value(), reported);
        reported = progress.value();
        if (progress.has_value()) stop.request_stop();
      }};
  const auto stopped = Engine().Analyze(request, context).value();
  EXPECT_EQ(stopped.limit(), v1::LIMIT_STOPPED);
  EXPECT_EQ(stopped.improved().value(), reported);
  EXPECT_TRUE(absl::IsCancelled(Engine().Analyze(request, context).status()));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      Engine()
          .Analyze(request, {.deadline = std::chrono::steady_clock::now()})
          .status()));
}

}  // namespace
}  // namespace leeway
