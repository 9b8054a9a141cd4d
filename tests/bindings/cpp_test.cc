#include <chrono>
#include <random>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "leeway/leeway.hpp"

namespace leeway {
namespace {

using ::testing::ElementsAre;
using ::testing::Property;
using ::testing::Throws;

Network Coupled() {
  return {.constraints = {{.source = "z", .target = "a", .min = 0, .max = 100},
                          {.source = "a", .target = "b", .min = 0, .max = 2}}};
}

// The best method finds no proof for this, so it searches until it is stopped.
AnalyzeRequest LongSearch() {
  AnalyzeRequest request{.network = {.horizon = Horizon{.end = 1000}},
                         .options = {.time_limit_seconds = 600, .threads = 1}};
  std::mt19937 random(1);
  for (int i = 0; i < 7500; ++i) {
    const int source = static_cast<int>(random() % 1500);
    const int target = static_cast<int>(random() % 1500);
    const double gap = 0.5 * (target - source);
    request.network.constraints.push_back(
        {std::to_string(source), std::to_string(target),
         gap - static_cast<int>(random() % 100),
         gap + static_cast<int>(random() % 100)});
  }
  return request;
}

auto Fails(int code) { return Throws<Error>(Property(&Error::code, code)); }

TEST(CppTest, Analyzes) {
  EXPECT_EQ(Analyze(Coupled()).improved.value, 102);
  const auto answer = Analyze(Coupled(), {.method = Method::kConcurrent});
  EXPECT_EQ(answer.naive, 202);
  EXPECT_EQ(answer.improved.value, 2);
  EXPECT_EQ(answer.limit, std::nullopt);
}

TEST(CppTest, ReadsPackedNumbers) {
  EXPECT_THAT(ComputeMinimalNetwork({.network = Coupled()}).distances,
              ElementsAre(0, 100, 102, 0, 0, 2, 0, 0, 0));
}

TEST(CppTest, ReadsWhatItWrote) {
  const auto file =
      WriteNetwork({.network = Coupled(), .format = Format::kCsv});
  EXPECT_EQ(ReadNetwork({.content = file.content}).network.constraints,
            Coupled().constraints);
}

TEST(CppTest, ThrowsWithReasonAndField) {
  Network network = Coupled();
  network.events = {{.name = "a"}};
  EXPECT_THAT([&] { Analyze(network); },
              Throws<Error>(testing::AllOf(
                  Property(&Error::reason, "UNKNOWN_EVENT"),
                  Property(&Error::field, "network.constraints[1].target"))));
}

TEST(CppTest, GivesUpBeforeTheStart) {
  const std::stop_source stop;
  stop.request_stop();
  EXPECT_THAT([&] { Analyze(Coupled(), {}, {.stop = stop.get_token()}); },
              Fails(LEEWAY_CANCELLED));
  EXPECT_THAT([] { GetVersion({}, {.timeout = std::chrono::seconds(0)}); },
              Fails(LEEWAY_DEADLINE_EXCEEDED));
}

TEST(CppTest, StopsWithTheBestSoFar) {
  const std::stop_source stop;
  double reported = -1;
  const auto answer = Analyze(
      LongSearch(),
      {.stop = stop.get_token(), .on_progress = [&](const Progress& progress) {
         if (!progress.value) return;
         reported = *progress.value;
         stop.request_stop();
       }});
  EXPECT_EQ(answer.limit, Limit::kStopped);
  EXPECT_GT(reported, 0);
  EXPECT_GE(answer.improved.value, reported);
}

TEST(CppTest, PassesOnWhatTheListenerThrows) {
  const CallSettings settings{
      .on_progress = [](const Progress&) { throw std::logic_error("mine"); }};
  EXPECT_THROW(Analyze(LongSearch(), settings), std::logic_error);
}

TEST(CppTest, LiveStepsFromManyThreadsTakeTurns) {
  LiveNetwork live;
  ASSERT_TRUE(live.Apply({.open = LiveOpen{.network = Coupled()}}).accepted);
  const LiveRequest edit{.edit =
                             LiveEdit{.add_constraints = {{"z", "a", 0, 50}}}};
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int i = 0; i < 25; ++i) live.Apply(edit);
    });
  }
  threads.clear();
  EXPECT_THAT(live.Apply(edit).constraint_ids, ElementsAre(102));
}

}  // namespace
}  // namespace leeway
