// Random call sequences. After each step, the live network must agree with a
// fresh analysis, and with a twin that was opened from an exported state.

#include <algorithm>
#include <cmath>
#include <optional>

#include "gtest/gtest.h"
#include "tests/core/agents/support.h"

namespace leeway {
namespace {

// What the caller has asked for so far.
struct Book {
  v1::Network Network() const {
    v1::Network network = events;
    for (const auto& [id, constraint] : constraints)
      *network.add_constraints() = constraint;
    for (const v1::LiveCommit& commit : commits) {
      v1::Constraint& constraint = *network.add_constraints();
      constraint.set_source("z");
      constraint.set_target(commit.event());
      constraint.set_min(commit.start());
      constraint.set_max(commit.has_end() ? commit.end() : commit.start());
      for (v1::Event& event : *network.mutable_events()) {
        if (event.name() == commit.event()) event.clear_min_width();
      }
    }
    return network;
  }

  void Apply(const v1::LiveEdit& edit) {
    events.mutable_events()->MergeFrom(edit.add_events());
    for (const int id : edit.remove_constraints()) constraints.erase(id);
    for (const v1::Tightening& tighter : edit.tighten_constraints()) {
      v1::Constraint& old = constraints.at(tighter.id());
      if (tighter.has_min() && (!old.has_min() || old.min() < tighter.min()))
        old.set_min(tighter.min());
      if (tighter.has_max() && (!old.has_max() || old.max() > tighter.max()))
        old.set_max(tighter.max());
    }
    for (const v1::Constraint& added : edit.add_constraints())
      constraints[next_id++] = added;
  }

  v1::Network events;
  std::map<int, v1::Constraint> constraints;
  int next_id = 0;
  std::vector<v1::LiveCommit> commits;
  WindowList windows;
};

class Sequence {
 public:
  explicit Sequence(int seed) : random_(seed), style_(RandomStyle(random_)) {}

  void Run(int steps, std::map<std::string, int>& counts) {
    v1::LiveRequest request;
    v1::LiveOpen& open = *request.mutable_open();
    *open.mutable_network() =
        RandomNetwork(random_, random_.Between(1, 14), style_);
    open.mutable_options()->set_method(
        random_.Below(2) == 0 ? v1::METHOD_GREEDY : v1::METHOD_CONCURRENT);
    open.mutable_options()->set_policies(policies_ = random_.Below(2) == 0);
    const v1::LiveResponse opened = *live_->Apply(request, {});
    if (!opened.accepted()) return;
    book_.events = open.network();
    book_.events.clear_constraints();
    for (const v1::Constraint& constraint : open.network().constraints())
      book_.constraints[book_.next_id++] = constraint;
    book_.windows = opened.windows();
    for (int step = 0; step < steps; ++step) {
      SCOPED_TRACE(step);
      ASSERT_NO_FATAL_FAILURE(Step(counts));
    }
  }

 private:
  const v1::Window& AnyWindow() {
    return book_.windows[random_.Below(book_.windows.size())];
  }

  int AnyId() {
    const int count = static_cast<int>(book_.constraints.size());
    return std::next(book_.constraints.begin(), random_.Below(count))->first;
  }

  // Mostly within [low, high]; now and then with more decimals.
  double Near(double low, double high) {
    const double step = random_.Below(12) == 0 ? 0.125 : 1;
    return std::round((low + (high - low) * random_.Between(0, 8) / 8) / step) *
               step +
           (random_.Below(6) == 0 ? random_.Between(-4, 4) : 0);
  }

  void AddConstraint(const v1::Window& source, const v1::Window& target,
                     v1::LiveEdit& edit) {
    v1::Constraint& added = *edit.add_add_constraints();
    added.set_source(source.event());
    added.set_target(target.event());
    const double gap = Near(target.earliest() - source.latest(),
                            target.latest() - source.earliest());
    const int sides = random_.Between(1, 3);
    if (sides & 1) added.set_min(gap - random_.Between(0, 15));
    if (sides & 2) added.set_max(gap + random_.Between(-1, 15));
  }

  void MakeEdit(v1::LiveEdit& edit) {
    v1::Window origin;
    origin.set_event("z");
    if (random_.Below(5) == 0) {
      v1::Event& event = *edit.add_add_events();
      event.set_name("new" + std::to_string(++names_));
      event.set_agent("agent" + std::to_string(random_.Below(7)));
      if (style_.weights) event.set_weight(random_.Below(9) / 4.0);
      if (style_.min_widths) event.set_min_width(random_.Below(3));
      v1::Window added = AnyWindow();
      added.set_event(event.name());
      for (int i = random_.Below(4); i > 0; --i)
        AddConstraint(AnyWindow(), added, edit);
    }
    if (!book_.constraints.empty() && random_.Below(2) == 0) {
      edit.add_remove_constraints(AnyId());
    } else if (!book_.constraints.empty() && random_.Below(2) == 0) {
      v1::Tightening& tighter = *edit.add_tighten_constraints();
      tighter.set_id(AnyId());
      const v1::Constraint& old = book_.constraints[tighter.id()];
      if (random_.Below(2) == 0) tighter.set_min(old.min() + Near(0, 4));
      if (random_.Below(2) == 0) tighter.set_max(old.max() - Near(0, 4));
    }
    for (int i = random_.Below(5) / 2; i > 0; --i)
      AddConstraint(random_.Below(5) == 0 ? origin : AnyWindow(), AnyWindow(),
                    edit);
    // So many that the ranges are computed in one pass.
    for (int i = random_.Below(60) == 0 ? 70 : 0; i > 0; --i) {
      v1::Constraint& loose = *edit.add_add_constraints();
      loose.set_source(AnyWindow().event());
      loose.set_target(AnyWindow().event());
      loose.set_max(500);
    }
  }

  void MakeCommit(v1::LiveCommit& commit) {
    const v1::Window& window = AnyWindow();
    const bool inside = window.kept() && random_.Below(2) == 0;
    commit.set_event(window.event());
    commit.set_start(inside ? Near(window.start(), window.end())
                            : Near(window.earliest(), window.latest()));
    if (random_.Below(2) == 0)
      commit.set_end(commit.start() + random_.Below(9));
  }

  v1::LiveState Export() {
    v1::LiveRequest request;
    request.mutable_export_state();
    return live_->Apply(request, {})->state();
  }

  void Step(std::map<std::string, int>& counts) {
    const v1::LiveState before = Export();
    Book next = book_;
    v1::LiveRequest request;
    const int kind = random_.Below(16);
    if (kind == 0) {
      request.mutable_checkpoint();
      saved_[live_->Apply(request, {})->checkpoint()] = book_;
      return;
    }
    if (kind == 1 && !saved_.empty()) {
      const auto entry = std::next(
          saved_.begin(), random_.Below(static_cast<int>(saved_.size())));
      request.mutable_rollback()->set_checkpoint(entry->first);
      next = entry->second;
      saved_.erase(std::next(entry), saved_.end());
    } else if (kind < 5) {
      MakeCommit(*request.mutable_commit());
      next.commits.push_back(request.commit());
    } else {
      MakeEdit(*request.mutable_edit());
      next.Apply(request.edit());
    }
    SCOPED_TRACE(request.ShortDebugString());
    const absl::StatusOr<v1::LiveResponse> answer = live_->Apply(request, {});
    if (answer.ok() && !request.has_rollback())
      CheckTwin(before, request, *answer);

    v1::AnalyzeRequest fresh;
    *fresh.mutable_network() = next.Network();
    *fresh.mutable_options() = SameSubset(next.windows);
    for (const v1::Event& event : request.edit().add_events())
      fresh.mutable_options()->add_keep(event.name());
    const absl::StatusOr<v1::AnalyzeResponse> expected =
        Engine().Analyze(fresh);
    ASSERT_EQ(answer.status().code(), expected.status().code())
        << answer.status();
    if (!answer.ok() || !answer->accepted()) {
      ++counts[!answer.ok()                                     ? "unbounded"
               : answer->conflict_detail().involves_min_width() ? "width"
                                                                : "conflict"];
      ASSERT_EQ(Export().SerializeAsString(), before.SerializeAsString());
      if (!answer.ok()) return;
      ASSERT_FALSE(expected->consistent());
      return CheckConflict(next, *answer);
    }
    ASSERT_TRUE(expected->consistent());
    ++counts[answer->moved().empty() ? "quiet" : "moved"];
    const WindowList windows = Export().windows();
    for (int i = 0; request.has_rollback() && i < windows.size(); ++i)
      ASSERT_EQ(windows[i].DebugString(), next.windows[i].DebugString());
    CheckAgainstFresh(fresh.network(), *expected, windows, *answer);
    CheckChanges(request, windows, *answer);
    book_ = next;
    book_.windows = windows;
  }

  void CheckTwin(const v1::LiveState& state, const v1::LiveRequest& request,
                 v1::LiveResponse expected) const {
    const std::unique_ptr<LiveSession> twin = Engine().NewLiveSession();
    v1::LiveRequest open;
    *open.mutable_open()->mutable_state() = state;
    const absl::Status opened = twin->Apply(open, {}).status();
    ASSERT_TRUE(opened.ok()) << opened;
    v1::LiveResponse answer = *twin->Apply(request, {});
    answer.clear_precision();
    expected.clear_precision();
    ASSERT_EQ(answer.DebugString(), expected.DebugString());
  }

  static void CheckConflict(const Book& book, const v1::LiveResponse& answer) {
    double sum = 0;
    for (const v1::Bound& bound : answer.conflict_detail().cycle()) {
      sum += bound.max();
      if (!bound.has_constraint_index()) continue;
      ASSERT_EQ(bound.constraint().DebugString(),
                book.constraints.at(bound.constraint_index()).DebugString());
    }
    ASSERT_LT(sum, 0);
    ASSERT_EQ(sum, -answer.conflict_detail().shortfall());
    if (answer.conflict_detail().involves_min_width()) return;
    for (int left_out = -1; left_out < answer.conflict_size(); ++left_out) {
      v1::Network part = book.events;
      if (!answer.conflict_detail().involves_horizon()) part.clear_horizon();
      for (int i = 0; i < answer.conflict_size(); ++i) {
        if (i != left_out) *part.add_constraints() = answer.conflict(i);
      }
      ASSERT_EQ(PlainNetwork(part).consistent(), left_out >= 0);
    }
  }

  void CheckAgainstFresh(const v1::Network& network,
                         const v1::AnalyzeResponse& fresh,
                         const WindowList& windows,
                         const v1::LiveResponse& answer) const {
    ASSERT_EQ(answer.naive(), fresh.naive());
    ASSERT_EQ(answer.concurrent(), fresh.concurrent());
    const PlainNetwork plain(network);
    ASSERT_EQ(plain.CheckWindows(windows), "");
    std::map<std::string, double> totals;
    double promised = 0;
    for (int i = 0; i < windows.size(); ++i) {
      const v1::Window& window = windows[i];
      const v1::Event& event = network.events(i);
      ASSERT_EQ(window.earliest(), plain.earliest(i + 1));
      ASSERT_EQ(window.latest(), plain.latest(i + 1));
      ASSERT_EQ(window.has_policy(), policies_ && !window.kept());
      const double width = window.end() - window.start();
      ASSERT_GE(width, event.min_width() - kNoise);
      const double worth = width * (event.has_weight() ? event.weight() : 1);
      totals[event.agent()] += worth;
      promised += worth;
      // Slack is left over only where the first windows did not value it.
      if (!window.kept() || style_.weights) continue;
      WindowList wider = windows;
      wider[i].set_end(window.end() + 0.01);
      ASSERT_NE(plain.CheckWindows(wider), "") << window.event();
      wider[i] = window;
      wider[i].set_start(window.start() - 0.01);
      ASSERT_NE(plain.CheckWindows(wider), "") << window.event();
    }
    ASSERT_NEAR(answer.promised(), promised, kNoise);
    for (const v1::AgentTotal& total : answer.agents())
      ASSERT_NEAR(total.value(), totals[total.agent()], kNoise);
    ASSERT_EQ(policies_ ? plain.CheckPolicies(windows) : "", "");
  }

  void CheckChanges(const v1::LiveRequest& request, const WindowList& windows,
                    const v1::LiveResponse& answer) const {
    const v1::LiveCommit& commit = request.commit();
    std::vector<std::string> changed;
    std::vector<std::string> moved;
    bool must_not_move = request.has_edit() &&
                         request.edit().add_constraints().empty() &&
                         request.edit().tighten_constraints().empty();
    for (int i = 0; i < windows.size(); ++i) {
      const v1::Window& now = windows[i];
      const v1::Window old =
          i < book_.windows.size() ? book_.windows[i] : v1::Window();
      if (old.SerializeAsString() != now.SerializeAsString())
        changed.push_back(now.SerializeAsString());
      if (!old.kept()) continue;
      if (now.event() == commit.event()) {
        must_not_move =
            commit.start() >= old.start() &&
            (commit.has_end() ? commit.end() : commit.start()) <= old.end();
      } else if (!now.kept() || now.start() > old.start() ||
                 now.end() < old.end()) {
        moved.push_back(now.event());
        // A single time moves only the windows that it rules out in part.
        if (request.has_commit() && !commit.has_end() && !style_.min_widths) {
          ASSERT_TRUE(old.start() < now.earliest() || old.end() > now.latest());
        }
      }
    }
    std::vector<std::string> reported;
    for (const v1::Window& window : answer.windows())
      reported.push_back(window.SerializeAsString());
    ASSERT_EQ(reported, changed);
    ASSERT_TRUE(std::ranges::equal(answer.moved(), moved));
    ASSERT_TRUE(!must_not_move || moved.empty());
  }

  Random random_;
  const NetworkStyle style_;
  const std::unique_ptr<LiveSession> live_ = Engine().NewLiveSession();
  Book book_;
  std::map<int, Book> saved_;
  bool policies_ = false;
  int names_ = 0;
};

TEST(LiveSequenceTest, EveryStepAgreesWithSolvingAfresh) {
  std::map<std::string, int> counts;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Sequence(seed).Run(30, counts);
  }
  for (const char* kind : {"quiet", "moved", "conflict", "width", "unbounded"})
    EXPECT_GT(counts[kind], 10) << kind;
}

}  // namespace
}  // namespace leeway
