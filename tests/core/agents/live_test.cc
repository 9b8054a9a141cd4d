#include <chrono>
#include <functional>
#include <stop_token>

#include "core/base/error.h"
#include "google/protobuf/util/json_util.h"
#include "tests/core/agents/support.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

constexpr char kOpenChain[] = R"(open { network {
    constraints { source: "z" target: "a" min: 0 max: 10 }
    constraints { source: "a" target: "b" min: 0 label: "order" }
    constraints { source: "z" target: "b" max: 10 } }
  options { fairness: FAIRNESS_EVENTS } })";

// A state of version 1, as saved by users. It must open for ever.
constexpr char kSavedState[] =
    R"({"version":1,"network":{"origin":"z","events":[
{"name":"a","agent":"ann","weight":2},{"name":"b","minWidth":1},{"name":"c"}],
"constraints":[{"source":"a","target":"b","min":0.5,"label":"order"},
{"source":"b","target":"c","min":1,"max":2}],"horizon":{"end":20}},
"constraintIds":[1,4],"nextConstraintId":7,
"commitments":[{"event":"a","start":2,"end":4}],"windows":[
{"event":"a","earliest":2,"latest":4,"kept":true,"start":2,"end":4,"agent":"ann"},
{"event":"b","earliest":2.5,"latest":19,"kept":true,"start":4.5,"end":19},
{"event":"c","earliest":3.5,"latest":20,"policy":{"startDecidedBy":"b",
"endDecidedBy":"b","tier":1}}]})";

class LiveTest : public testing::Test {
 protected:
  absl::StatusOr<v1::LiveResponse> Try(const std::string& step,
                                       const CallContext& context = {}) {
    return live_->Apply(Parse<v1::LiveRequest>(step), context);
  }

  v1::LiveResponse Do(const std::string& step) {
    const absl::StatusOr<v1::LiveResponse> response = Try(step);
    EXPECT_TRUE(response.ok()) << response.status();
    return response.value_or(v1::LiveResponse());
  }

  // The reason and field of a step that fails.
  std::string Fault(const std::string& step) {
    const absl::Status status = Try(step).status();
    return ErrorReason(status) + " " + ErrorField(status);
  }

  std::string State() { return Do("export_state {}").state().DebugString(); }

  absl::StatusOr<v1::LiveResponse> Open(const v1::LiveState& state) {
    live_ = Engine().NewLiveSession();
    v1::LiveRequest request;
    *request.mutable_open()->mutable_state() = state;
    return live_->Apply(request, {});
  }

  void Open(const v1::Network& network) {
    v1::LiveRequest request;
    *request.mutable_open()->mutable_network() = network;
    ASSERT_TRUE(live_->Apply(request, {}).value().accepted());
  }

  static v1::LiveState Saved() {
    v1::LiveState state;
    EXPECT_TRUE(
        google::protobuf::util::JsonStringToMessage(kSavedState, &state).ok());
    return state;
  }

  std::unique_ptr<LiveSession> live_ = Engine().NewLiveSession();
};

TEST_F(LiveTest, OpenComesFirstAndOnce) {
  EXPECT_EQ(Fault("query {}"), "NOT_OPEN ");
  EXPECT_EQ(Fault(""), "BAD_STEP ");
  EXPECT_EQ(Fault("open {}"), "BAD_STEP open");
  const v1::LiveResponse refused =
      Do("open { network { constraints { source: 'z' target: 'a' min: 1 max: 0 "
         "} } }");
  EXPECT_FALSE(refused.accepted());
  EXPECT_EQ(refused.conflict_size(), 1);
  EXPECT_EQ(Do(kOpenChain).windows_size(), 2);
  EXPECT_EQ(Fault(kOpenChain), "ALREADY_OPEN open");
}

TEST_F(LiveTest, MalformedStepsNameTheirFaultAndChangeNothing) {
  Do(kOpenChain);
  const std::string before = State();
  const std::pair<const char*, const char*> kCases[] = {
      {"edit { add_events { name: 'c' agent: 'x' } }", "UNBOUNDED_EVENTS edit"},
      {"edit { remove_constraints: 2 }", "UNBOUNDED_EVENTS edit"},
      {"edit { add_events { name: 'z' } }",
       "DUPLICATE_EVENT edit.add_events[0].name"},
      {"edit { add_events {} }", "EMPTY_NAME edit.add_events[0].name"},
      {"edit { remove_constraints: [1, 1] }",
       "UNKNOWN_CONSTRAINT edit.remove_constraints[1]"},
      {"edit { remove_constraints: 1 tighten_constraints { id: 1 } }",
       "UNKNOWN_CONSTRAINT edit.tighten_constraints[0].id"},
      {"edit { tighten_constraints { id: 1 min: nan } }",
       "NOT_A_NUMBER edit.tighten_constraints[0].min"},
      {"edit { add_constraints { source: 'a' target: 'c' } }",
       "UNKNOWN_EVENT edit.add_constraints[0].target"},
      {"commit { event: 'z' }", "BAD_STEP commit.event"},
      {"commit { event: 'a' start: 2 end: 1 }", "BAD_STEP commit.end"},
      {"commit { event: 'a' start: inf }", "NUMBER_OUT_OF_RANGE commit.start"},
      {"rollback {}", "UNKNOWN_CHECKPOINT rollback.checkpoint"},
      {"query { events: 'c' }", "UNKNOWN_EVENT query.events[0]"}};
  for (const auto& [step, fault] : kCases) {
    EXPECT_EQ(Fault(step), fault) << step;
    EXPECT_EQ(State(), before) << step;
  }
  EXPECT_EQ(Do("query {}").agents_size(), 1);
}

TEST_F(LiveTest, ACommitFreesSlackAndADelayMovesWindows) {
  Do(kOpenChain);
  Do("checkpoint {}");
  const v1::LiveResponse early = Do("commit { event: 'a' start: 2 }");
  EXPECT_TRUE(early.moved().empty());
  EXPECT_EQ(early.windows(1).start(), 2);
  EXPECT_EQ(Do("rollback { checkpoint: 1 }").moved(0), "b");
  const v1::LiveResponse late = Do("commit { event: 'a' start: 8 }");
  EXPECT_EQ(late.moved(0), "b");
  EXPECT_EQ(late.promised(), 2);

  const v1::LiveResponse refused = Do("commit { event: 'b' start: 7 }");
  EXPECT_FALSE(refused.accepted());
  EXPECT_EQ(refused.conflict_size(), 3);
  EXPECT_EQ(refused.conflict_detail().shortfall(), 1);
  EXPECT_EQ(refused.conflict_detail().cycle(0).kind(),
            v1::BOUND_KIND_FIXED_TIME);
  EXPECT_EQ(refused.promised(), 2);
}

TEST_F(LiveTest, ARollbackForgetsLaterCheckpoints) {
  Do(kOpenChain);
  EXPECT_EQ(Do("checkpoint {}").checkpoint(), 1);
  EXPECT_EQ(Do("checkpoint {}").checkpoint(), 2);
  Do("rollback { checkpoint: 1 }");
  EXPECT_EQ(Do("checkpoint {}").checkpoint(), 3);
  EXPECT_EQ(Fault("rollback { checkpoint: 2 }"),
            "UNKNOWN_CHECKPOINT rollback.checkpoint");
  EXPECT_TRUE(Do("rollback { checkpoint: 1 }").accepted());
}

TEST_F(LiveTest, TakesAFinerScaleWhenAStepNeedsOne) {
  Do(kOpenChain);
  Do("checkpoint {}");
  const v1::LiveResponse exact = Do("commit { event: 'a' start: 0.125 }");
  EXPECT_EQ(exact.precision().resolution(), 0.001);
  EXPECT_FALSE(exact.precision().rounded());
  EXPECT_EQ(exact.promised(), 9.875);

  const v1::LiveResponse third =
      Do("commit { event: 'b' start: 3.3333333333333335 }");
  EXPECT_TRUE(third.precision().rounded());
  EXPECT_EQ(third.windows(0).start(), 3.333333333);
  EXPECT_EQ(third.windows(0).end(), 3.333333334);
  const char kHuge[] = "edit { tighten_constraints { id: 1 max: 1e12 } }";
  EXPECT_EQ(Fault(kHuge), "NUMBER_OUT_OF_RANGE edit");
  EXPECT_EQ(Do("rollback { checkpoint: 1 }").precision().resolution(), 1);
  EXPECT_TRUE(Do(kHuge).accepted());
}

TEST_F(LiveTest, StatesWithRoundedNumbersReopenAsTheyWere) {
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    live_ = Engine().NewLiveSession();
    Open(RandomNetwork(random, 10, {.denominator = round % 2 == 0 ? 3 : 7e-3}));
    const v1::Window window = Do("query { events: 'e1' }").windows(0);
    v1::LiveRequest request;
    request.mutable_commit()->set_event("e1");
    request.mutable_commit()->set_start(window.start() +
                                        (window.end() - window.start()) / 7);
    const v1::LiveResponse answer = live_->Apply(request, {}).value();
    ASSERT_TRUE(answer.accepted() && answer.moved().empty());
    const v1::LiveState state = Do("export_state {}").state();
    ASSERT_EQ(Open(state).value().concurrent(), answer.concurrent());
    ASSERT_EQ(State(), state.DebugString());
  }
}

TEST_F(LiveTest, OpensAndWritesVersionOneStates) {
  const v1::LiveResponse opened = Open(Saved()).value();
  EXPECT_EQ(opened.promised(), 18.5);
  EXPECT_EQ(State(), Saved().DebugString());
  EXPECT_EQ(Do("edit { remove_constraints: 4 "
               "add_constraints { source: 'z' target: 'c' min: 1 } }")
                .constraint_ids(0),
            7);
}

TEST_F(LiveTest, RefusesStatesThatWereTamperedWith) {
  using State = v1::LiveState;
  const std::function<void(State&)> kTamperings[] = {
      [](State& s) { s.set_version(2); },
      [](State& s) { s.add_constraint_ids(5); },
      [](State& s) { s.set_constraint_ids(0, 4); },
      [](State& s) { s.set_constraint_ids(0, -1); },
      [](State& s) { s.set_next_constraint_id(4); },
      [](State& s) { s.mutable_windows()->RemoveLast(); },
      [](State& s) { s.mutable_windows()->SwapElements(0, 1); },
      [](State& s) { s.mutable_windows(0)->clear_end(); },
      [](State& s) { s.mutable_windows(0)->set_start(5); },
      [](State& s) { s.mutable_windows(0)->set_start(NAN); },
      [](State& s) { s.mutable_windows(1)->set_start(4); },
      [](State& s) { s.mutable_windows(1)->set_start(18.5); },
      [](State& s) { s.mutable_windows(1)->set_end(9e15); },
      [](State& s) { s.mutable_commitments(0)->set_event("nobody"); },
      [](State& s) { s.mutable_commitments(0)->set_start(3); },
      [](State& s) {
        s.mutable_network()->mutable_events(2)->set_min_width(1);
      },
      [](State& s) { s.mutable_network()->mutable_constraints(1)->set_max(0); },
      [](State& s) { s.mutable_network()->mutable_horizon()->set_factor(2); },
      [](State& s) { s.mutable_network()->clear_horizon(); }};
  for (const auto& tamper : kTamperings) {
    State state = Saved();
    tamper(state);
    EXPECT_TRUE(absl::IsInvalidArgument(Open(state).status()))
        << state.DebugString();
    EXPECT_EQ(Fault("query {}"), "NOT_OPEN ");
  }
}

TEST_F(LiveTest, KeepsToTheEnginesLimits) {
  live_ =
      Engine(
          {.max_events = 2, .max_constraints = 3, .max_matrix_bytes = 80'000})
          .NewLiveSession();
  Do(kOpenChain);
  EXPECT_EQ(Fault("edit { add_events { name: 'c' } }"),
            "LIMIT_EXCEEDED edit.add_events");
  const std::string add =
      "add_constraints { source: 'a' target: 'b' min: 1 } }";
  EXPECT_EQ(Fault("edit {" + add), "LIMIT_EXCEEDED edit.add_constraints");
  EXPECT_TRUE(Do("edit { remove_constraints: 1 " + add).accepted());
  for (int i = 0; i < 100 && Try("checkpoint {}").ok();) ++i;
  EXPECT_EQ(Fault("checkpoint {}"), "LIMIT_EXCEEDED checkpoint");
  Do("rollback { checkpoint: 1 }");
  EXPECT_TRUE(Do("checkpoint {}").accepted());
}

TEST_F(LiveTest, ALongStreamDoesNotGrow) {
  Do(kOpenChain);
  Do("checkpoint {}");
  int64_t bytes = 0;
  for (int id = 3; id < 1000; ++id) {
    Do("edit { add_constraints { source: 'a' target: 'b' min: 8 } }");
    Do("edit { remove_constraints: " + std::to_string(id) + " }");
    if (id == 10) bytes = live_->EstimateBytes();
  }
  EXPECT_EQ(live_->EstimateBytes(), bytes);
}

// One deadline changes every range, so the step is long and its flow is solved
// afresh.
TEST_F(LiveTest, ALongStepEndsRightOrChangesNothing) {
  std::vector<Gap> gaps;
  for (int i = 1; i < 3000; ++i)
    gaps.push_back({std::to_string(i - 1), std::to_string(i), 1, 50});
  v1::Network network = NetworkOf(gaps);
  network.mutable_horizon()->set_end(100'000);
  Open(network);
  const std::string before = State();
  const std::string bound = "{ source: 'z' target: '2999' max: 3500 }";
  const std::string step = "edit { add_constraints " + bound + " }";
  std::stop_source stop;
  stop.request_stop();
  EXPECT_TRUE(absl::IsCancelled(Try(step, {stop.get_token()}).status()));
  absl::StatusOr<v1::LiveResponse> answer;
  for (auto time = std::chrono::microseconds(1); !answer.ok(); time *= 3) {
    ASSERT_TRUE(State() == before);
    answer = Try(step, {.deadline = std::chrono::steady_clock::now() + time});
    ASSERT_TRUE(answer.ok() || absl::IsDeadlineExceeded(answer.status()));
  }
  network.MergeFrom(Parse<v1::Network>("constraints " + bound));
  const v1::AnalyzeResponse fresh =
      Analyzed(network, Parse<v1::AnalyzeOptions>("method: METHOD_CONCURRENT"));
  EXPECT_EQ(answer->naive(), fresh.naive());
  EXPECT_EQ(answer->concurrent(), fresh.concurrent());
}

TEST_F(LiveTest, MinimumWidthsThatDoNotFitARingAreRefusedAtOnce) {
  Do(R"(open { network { horizon { end: 1e15 }
      events { name: "a" min_width: 2 } events { name: "b" min_width: 2 } } })");
  const v1::LiveResponse refused =
      Do("edit { add_constraints { source: 'a' target: 'b' min: 0 max: 3 } }");
  EXPECT_TRUE(refused.conflict_detail().involves_min_width());
  EXPECT_EQ(refused.conflict_detail().shortfall(), 1);
}

}  // namespace
}  // namespace leeway
