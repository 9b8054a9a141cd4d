#include <algorithm>
#include <fstream>
#include <iterator>
#include <map>
#include <string>

#include "core/base/error.h"
#include "gtest/gtest.h"
#include "tests/core/engine/networks.h"
#include "tests/core/resources/projects.h"

namespace leeway {
namespace {

using Request = v1::RelaxScheduleRequest;
using Response = v1::RelaxScheduleResponse;

// A request for the resource "crane", on which activities can be added.
class Crane {
 public:
  explicit Crane(int capacity) {
    v1::Resource& resource = *plan().add_resources();
    resource.set_name("crane");
    resource.set_capacity(capacity);
    request.mutable_options()->mutable_horizon()->set_end(100);
    request.mutable_options()->set_method(v1::METHOD_CONCURRENT);
  }

  v1::ResourcePlan& plan() { return *request.mutable_plan(); }

  Crane& Add(const std::string& name, double start, double duration,
             int amount = 1) {
    v1::Activity& activity = *plan().add_activities();
    activity.set_name(name);
    activity.set_duration(duration);
    v1::Demand& demand = *activity.add_demands();
    demand.set_resource("crane");
    demand.set_amount(amount);
    v1::EventTime& time = *request.add_starts();
    time.set_event(name);
    time.set_time(start);
    return *this;
  }

  // Merges a request in text format.
  Crane& With(const std::string& text) {
    request.MergeFrom(Parse<Request>(text));
    return *this;
  }

  // The added precedences as "a<b c<d ", or "REASON message".
  std::string Relax() const {
    const absl::StatusOr<Response> response = Engine().RelaxSchedule(request);
    if (!response.ok()) {
      return ErrorReason(response.status()) + " " +
             std::string{response.status().message()};
    }
    std::string links = response->analysis().consistent() ? "" : "conflict ";
    for (const v1::Precedence& link : response->added_precedences()) {
      links += link.before() + "<" + link.after() + " ";
    }
    return links;
  }

  Request request;
};

// Checks by brute force, at each start. `slack` allows for sums of doubles.
void ExpectWithinCapacity(const v1::ResourcePlan& plan,
                          const std::map<std::string, double>& starts,
                          double slack) {
  for (const auto& [name, now] : starts) {
    std::map<std::string, int> loads;
    for (const v1::Activity& activity : plan.activities()) {
      const double start = starts.at(activity.name());
      if (start > now || now + slack >= start + activity.duration()) continue;
      for (const v1::Demand& demand : activity.demands()) {
        loads[demand.resource()] += demand.amount();
      }
    }
    for (const v1::Resource& resource : plan.resources()) {
      ASSERT_LE(loads[resource.name()], resource.capacity()) << "at " << now;
    }
  }
}

// Picks the start, the middle or the end of each window, and completes that.
std::map<std::string, double> SampleSchedule(const Response& response,
                                             Random& random) {
  v1::CompleteScheduleRequest request;
  *request.mutable_network() = response.network();
  for (const v1::Window& window : response.analysis().windows()) {
    if (!window.kept()) continue;
    const double choices[] = {window.start(), window.end(),
                              (window.start() + window.end()) / 2};
    v1::EventTime& time = *request.add_times();
    time.set_event(window.event());
    time.set_time(choices[random.Below(3)]);
  }
  const auto completed = Engine().CompleteSchedule(request).value();
  EXPECT_TRUE(completed.consistent());
  std::map<std::string, double> starts;
  for (const v1::EventTime& time : completed.schedule()) {
    starts[time.event()] = time.time();
  }
  return starts;
}

// Adds minimal and maximal lags that the schedule meets.
void AddLags(Request& request, Random& random) {
  for (int i = random.Below(request.starts_size()); i > 0; --i) {
    const auto& from = request.starts(random.Below(request.starts_size()));
    const auto& to = request.starts(random.Below(request.starts_size()));
    v1::Constraint& lag =
        *request.mutable_plan()->mutable_network()->add_constraints();
    lag.set_source(from.event());
    lag.set_target(to.event());
    const double gap = to.time() - from.time();
    if (random.Below(2) == 0) lag.set_min(gap - random.Below(6));
    if (random.Below(2) == 0) lag.set_max(gap + random.Below(6));
  }
}

void ChangeUnit(Request& request, double unit) {
  for (v1::Activity& activity : *request.mutable_plan()->mutable_activities()) {
    activity.set_duration(activity.duration() * unit);
  }
  for (v1::EventTime& start : *request.mutable_starts()) {
    start.set_time(start.time() * unit);
  }
}

TEST(RelaxSchedule, EverySampledScheduleRespectsTheCapacities) {
  Random random(7);
  int links = 0;
  for (int round = 0; round < 160; ++round) {
    SCOPED_TRACE(round);
    Request request = ScheduleSerially(
        RandomPlan(random.Between(1, 40), random.Between(1, 3), random));
    constexpr double kUnits[] = {1, 1, 0.1, 1.0 / 3};
    if (round % 4 == 1) AddLags(request, random);
    ChangeUnit(request, kUnits[round % 4]);
    request.mutable_options()->mutable_horizon()->set_end(300);
    request.mutable_options()->set_method(
        round % 3 == 0 ? v1::METHOD_GREEDY : v1::METHOD_CONCURRENT);
    const absl::StatusOr<Response> response = Engine().RelaxSchedule(request);
    ASSERT_TRUE(response.ok()) << response.status();
    ASSERT_TRUE(response->analysis().consistent());
    links += response->added_precedences_size();

    v1::CompleteScheduleRequest original;
    *original.mutable_network() = response->network();
    *original.mutable_times() = request.starts();
    EXPECT_TRUE(Engine().CompleteSchedule(original).value().consistent());
    for (int sample = 0; sample < 4; ++sample) {
      ExpectWithinCapacity(request.plan(), SampleSchedule(*response, random),
                           round % 4 < 2 ? 0 : 1e-6);
    }
  }
  EXPECT_GT(links, 300);
}

TEST(RelaxSchedule, TakesThePlansOfProjectFiles) {
  for (const std::string name : {"project.sm", "lags.sch"}) {
    std::ifstream file("tests/core/formats/samples/" + name);
    v1::ReadNetworkRequest read;
    read.mutable_content()->assign(std::istreambuf_iterator<char>(file), {});
    const v1::ResourcePlan plan = Engine().ReadNetwork(read).value().plan();
    Request request = ScheduleSerially(plan);
    // The serial schedule knows nothing of the lags that end the project.
    request.mutable_starts()->RemoveLast();
    request.mutable_options()->mutable_horizon()->set_end(20);
    const Response response = Engine().RelaxSchedule(request).value();
    ASSERT_EQ(response.added_precedences_size(), 1);
    EXPECT_EQ(response.added_precedences(0).before(),
              plan.activities(1).name());
    EXPECT_EQ(response.analysis().concurrent(), 13);
  }
}

TEST(RelaxSchedule, ChainsAndAnalyses) {
  const Crane crane = Crane(1).Add("b", 6, 3).Add("a", 0, 4);
  const Response response = Engine().RelaxSchedule(crane.request).value();
  EXPECT_EQ(crane.Relax(), "a<b ");
  EXPECT_EQ(response.network().constraints(0).ShortDebugString(),
            R"(source: "a" target: "b" min: 4 label: "resource crane")");
  EXPECT_EQ(response.network().horizon().end(), 100);
  EXPECT_EQ(response.analysis().concurrent(), 96);
}

TEST(RelaxSchedule, PrefersUnitsThatNeedNoLink) {
  // The spare unit, then a predecessor's, direct or by way of a lag.
  EXPECT_EQ(Crane(2).Add("a", 0, 1).Add("b", 1, 1).Relax(), "");
  Crane crane = Crane(2).Add("a", 0, 2).Add("b", 0, 3).Add("c", 5, 1);
  EXPECT_EQ(crane.Relax(), "a<c ");
  EXPECT_EQ(Crane(crane)
                .With("plan { precedences { before: 'b' after: 'c' } }")
                .Relax(),
            "");
  EXPECT_EQ(crane
                .With("plan { network {"
                      "constraints { source: 'b' target: 'check' min: 4 }"
                      "constraints { source: 'c' target: 'check' max: 1 } } }")
                .Relax(),
            "");
}

TEST(RelaxSchedule, PrefersOneLinkToSeveral) {
  EXPECT_EQ(Crane(4)
                .Add("a", 0, 1)
                .Add("b", 0, 1)
                .Add("c", 0, 2, 2)
                .Add("d", 2, 1, 2)
                .Relax(),
            "c<d ");
}

TEST(RelaxSchedule, ZeroDurationsHoldNothingAndNeedNoStart) {
  Crane crane = Crane(1).Add("a", 0, 4).Add("sign", 2, 0, 9);
  EXPECT_EQ(crane.Relax(), "");
  crane.request.mutable_starts()->RemoveLast();
  EXPECT_EQ(crane.Relax(), "");
}

TEST(RelaxSchedule, DecimalsThatMeetDoNotOverlap) {
  EXPECT_EQ(Crane(1).Add("a", 0.1, 0.2).Add("b", 0.3, 1).Relax(), "a<b ");
  EXPECT_EQ(Crane(1).Add("a", 0.1 + 0.2, 0.1).Add("b", 0.4, 1).Relax(), "a<b ");
  EXPECT_TRUE(Crane(1)
                  .Add("a", 0.1, 0.2)
                  .Add("b", 0.2999999, 1)
                  .Relax()
                  .starts_with("RESOURCE_OVERLOADED"));
}

TEST(RelaxSchedule, TakesStartsThatWereSummedInDoubles) {
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    Crane crane(1);
    double time = 0;
    for (int i = 0; i < 200; ++i) {
      const double duration = round == 0 ? 0.1 : random.Between(1, 40) / 100.0;
      crane.Add(std::to_string(i), time, duration);
      if (i > 0 && round % 2 == 1) {
        v1::Precedence& precedence = *crane.plan().add_precedences();
        precedence.set_before(std::to_string(i - 1));
        precedence.set_after(std::to_string(i));
      }
      time += duration;
    }
    const std::string links = crane.Relax();
    EXPECT_EQ(std::ranges::count(links, '<'), round % 2 == 1 ? 0 : 199)
        << links;
    EXPECT_EQ(links.empty(), round % 2 == 1) << links;
  }
}

TEST(RelaxSchedule, HugeCapacitiesNeitherOverflowNorCostMemory) {
  constexpr int kHuge = 2'147'483'647;
  EXPECT_EQ(Crane(kHuge).Add("a", 0, 1, kHuge).Add("b", 1, 1, kHuge).Relax(),
            "a<b ");
  EXPECT_NE(Crane(kHuge)
                .Add("a", 0, 2, kHuge)
                .Add("b", 1, 1, kHuge)
                .Relax()
                .find("4294967294 of 2147483647"),
            std::string::npos);
}

TEST(RelaxSchedule, AnActivityMayBeTheOrigin) {
  EXPECT_EQ(Crane(1).Add("z", 0, 4).Add("b", 4, 1).Relax(), "z<b ");
  EXPECT_TRUE(Crane(1).Add("z", 1, 4).Relax().starts_with(
      "SCHEDULE_BREAKS_CONSTRAINT starts[0].time: \"z\" is the origin"));
}

TEST(RelaxSchedule, KeepsDeclaredEventsAndAddsAgents) {
  Crane crane = Crane(2).Add("a", 0, 1).Add("b", 0, 1).With(
      "plan { network { events { name: 'b' weight: 2 } } }");
  crane.plan().mutable_activities(1)->set_agent("yard");
  const v1::Network network =
      Engine().RelaxSchedule(crane.request).value().network();
  EXPECT_EQ(network.events(0).ShortDebugString(),
            R"(name: "b" agent: "yard" weight: 2)");
  EXPECT_EQ(network.events(1).name(), "a");
}

TEST(RelaxSchedule, NamesTheResourceAndTimeOfAnOverload) {
  EXPECT_EQ(Crane(2).Add("a", 0, 4).Add("b", 2.5, 3, 2).Add("c", 0, 1).Relax(),
            "RESOURCE_OVERLOADED starts: the schedule overloads \"crane\" at "
            "time 2.5: 3 of 2 units are in use, by \"a\", \"b\"");
}

TEST(RelaxSchedule, NamesABrokenConstraint) {
  const std::string message =
      Crane(2)
          .Add("a", 0, 4)
          .Add("b", 3, 1)
          .With("plan { precedences { before: 'a' after: 'b' } }")
          .Relax();
  EXPECT_TRUE(message.starts_with(
      "SCHEDULE_BREAKS_CONSTRAINT starts: the schedule breaks the plan by 1: "
      "\"b\" must start at least 4 after \"a\" (\"precedence\"), but it has"))
      << message;
  EXPECT_NE(message.find("\"b\" at 3"), std::string::npos);
}

TEST(RelaxSchedule, HoldsTheScheduleToThePlansHorizonUnlessThatIsReplaced) {
  Crane crane =
      Crane(1).Add("a", 7, 1).With("plan { network { horizon { end: 5 } } }");
  EXPECT_EQ(crane.Relax(), "");
  crane.request.mutable_options()->clear_horizon();
  EXPECT_NE(crane.Relax().find("the horizon ends at 5"), std::string::npos);
}

TEST(RelaxSchedule, NamesTheFieldAtFault) {
  const std::pair<const char*, const char*> cases[] = {
      {"plan { resources { name: 'crane' } }",
       "DUPLICATE_RESOURCE plan.resources[1].name"},
      {"plan { resources { name: 'r' capacity: -1 } }",
       "NUMBER_OUT_OF_RANGE plan.resources[1].capacity"},
      {"plan { activities {} }", "EMPTY_NAME plan.activities[1].name"},
      {"plan { activities { name: 'a' } }",
       "DUPLICATE_EVENT plan.activities[1].name"},
      {"plan { activities { name: 'b' duration: nan } }",
       "NOT_A_NUMBER plan.activities[1].duration"},
      {"plan { activities { name: 'b' demands { resource: 'r' } } }",
       "UNKNOWN_RESOURCE plan.activities[1].demands[0].resource"},
      {"plan { precedences { before: 'a' after: 'b' } }",
       "UNKNOWN_EVENT plan.precedences[0].after"},
      {"plan { network { constraints { source: 'a' target: 'z' min: nan } } }",
       "NOT_A_NUMBER plan.network.constraints[0].min"},
      {"plan { activities { name: 'b' duration: 1 } }",
       "MISSING_START starts: no start is given for \"b\""},
      {"starts { event: 'b' }", "UNKNOWN_EVENT starts[1].event"},
      {"starts { event: 'a' }", "DUPLICATE_EVENT starts[1].event"},
      {"starts { event: 'z' time: inf }", "NUMBER_OUT_OF_RANGE starts[1].time"},
  };
  for (const auto& [change, expected] : cases) {
    const std::string message = Crane(1).Add("a", 0, 1).With(change).Relax();
    EXPECT_TRUE(message.starts_with(expected)) << message;
  }
}

TEST(RelaxSchedule, TakesAnEmptyPlanAndHonoursAStop) {
  EXPECT_TRUE(Engine().RelaxSchedule({}).value().analysis().consistent());
  const std::stop_source stop;
  stop.request_stop();
  EXPECT_TRUE(absl::IsCancelled(
      Engine().RelaxSchedule({}, {.stop = stop.get_token()}).status()));
}

}  // namespace
}  // namespace leeway
