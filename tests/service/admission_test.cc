#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <memory>
#include <thread>

#include "core/base/error.h"
#include "leeway/v1/service.pb.h"
#include "service/admission/memory_budget.h"
#include "service/admission/parsed_size.h"
#include "service/admission/scheduler.h"

namespace leeway::service {
namespace {

TEST(MemoryBudget, TellsNotNowFromNever) {
  MemoryBudget budget(8000);
  Reservation second(budget);
  {
    Reservation first(budget);
    EXPECT_EQ(ErrorReason(first.Grow(7001)), "LIMIT_EXCEEDED");
    ASSERT_TRUE(first.Grow(7000).ok());
    EXPECT_EQ(ErrorReason(second.Grow(600)), "OVERLOADED");
  }
  EXPECT_TRUE(second.Grow(600).ok());
  EXPECT_EQ(budget.reserved(), 600);
}

TEST(MemoryBudget, KeepsRoomForSmallCallsOnly) {
  MemoryBudget budget(8000);
  Reservation large(budget);
  ASSERT_TRUE(large.Grow(7000).ok());
  EXPECT_FALSE(Reservation(budget, Reservation::Term::kLasting).Grow(1).ok());
  EXPECT_TRUE(Reservation(budget).Grow(500).ok());
}

TEST(ParsedSize, CoversWhatParsingTakes) {
  v1::AnalyzeRequest usual;
  v1::AnalyzeRequest empty_parts;
  v1::AnalyzeRequest short_texts;
  for (int i = 0; i < 50'000; ++i) {
    v1::Constraint& constraint = *usual.mutable_network()->add_constraints();
    constraint.set_source("a rather long name of an event");
    constraint.set_target("b");
    constraint.set_max(i);
    empty_parts.mutable_network()->add_constraints();
    short_texts.mutable_options()->add_keep();
    short_texts.mutable_options()->add_tight_percents(i);
  }
  for (const auto& request : {usual, empty_parts, short_texts}) {
    const std::string bytes = request.SerializeAsString();
    v1::AnalyzeRequest parsed;
    ASSERT_TRUE(parsed.ParseFromString(bytes));
    const int64_t estimate =
        EstimateParsedBytes(bytes, *parsed.GetDescriptor()).value();
    EXPECT_GE(estimate, parsed.SpaceUsedLong());
    EXPECT_LE(estimate, 2 * parsed.SpaceUsedLong());
    EXPECT_FALSE(EstimateParsedBytes(bytes.substr(0, bytes.size() - 1),
                                     *parsed.GetDescriptor()));
  }
}

// Computes until it is stopped.
class Spinner : public Task {
 public:
  explicit Spinner(const Options& options = {}, bool pinned = false)
      : Task(options) {
    if (pinned) Pin();
  }

  void Run() override {
    started.set_value();
    while (!stop_token().stop_requested()) std::this_thread::yield();
  }
  void Finish() override { outcome.set_value(Pin() ? "done" : "evicted"); }
  void Drop() override { outcome.set_value("dropped"); }

  std::promise<void> started;
  std::promise<std::string> outcome;
};

class SchedulerTest : public testing::Test {
 protected:
  std::shared_ptr<Spinner> Start(const Task::Options& options,
                                 bool pinned = false) {
    auto task = std::make_shared<Spinner>(options, pinned);
    EXPECT_TRUE(scheduler_.Submit(task).ok());
    task->started.get_future().wait();
    return task;
  }

  std::string Offer(const Task::Options& options) {
    return ErrorReason(scheduler_.Submit(std::make_shared<Spinner>(options)));
  }

  Scheduler scheduler_{{.workers = 1,
                        .max_waiting = 2,
                        .max_waiting_bytes = 100,
                        .slice = std::chrono::milliseconds(8)}};
};

TEST_F(SchedulerTest, BoundsTheQueueByCountAndBytes) {
  Start({.lane = Lane::kSlow});
  EXPECT_EQ(Offer({.lane = Lane::kSlow, .bytes = 60}), "");
  EXPECT_EQ(Offer({.lane = Lane::kSlow, .bytes = 60}), "OVERLOADED");
  EXPECT_EQ(Offer({.lane = Lane::kSlow}), "");
  EXPECT_EQ(Offer({.lane = Lane::kSlow}), "OVERLOADED");
  EXPECT_EQ(Offer({.lane = Lane::kSlow, .patient = true}), "");
  EXPECT_EQ(scheduler_.load(Lane::kSlow).waiting, 3);
}

TEST_F(SchedulerTest, MovesLongWorkAndEvictsItOnceTheSlowLaneIsFull) {
  const auto first = Start({});
  // It can start only after the first has left the quick lane.
  const auto second = Start({});
  EXPECT_EQ(second->outcome.get_future().get(), "evicted");
  EXPECT_FALSE(first->stop_token().stop_requested());
  EXPECT_EQ(scheduler_.load(Lane::kSlow).running, 1);
}

TEST_F(SchedulerTest, NeverEvictsPinnedWork) {
  Start({.lane = Lane::kSlow});
  const auto task = Start({}, /*pinned=*/true);
  EXPECT_TRUE(scheduler_.MoveToSlowLane(*task));
  EXPECT_FALSE(task->stop_token().stop_requested());
}

TEST_F(SchedulerTest, ClosingStopsTheRunningAndDropsTheWaiting) {
  const auto running = Start({.lane = Lane::kSlow});
  const auto waiting = std::make_shared<Spinner>(Task::Options{Lane::kSlow});
  ASSERT_TRUE(scheduler_.Submit(waiting).ok());
  scheduler_.Close();
  EXPECT_EQ(running->outcome.get_future().get(), "done");
  EXPECT_EQ(waiting->outcome.get_future().get(), "dropped");
  EXPECT_EQ(Offer({}), "SHUTTING_DOWN");
}

}  // namespace
}  // namespace leeway::service
