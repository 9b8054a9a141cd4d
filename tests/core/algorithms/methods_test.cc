#include <algorithm>
#include <tuple>

#include "core/methods/choose.h"
#include "core/methods/greedy.h"
#include "gtest/gtest.h"
#include "tests/support/oracle.h"

namespace leeway {
namespace {

constexpr int64_t kRoom = int64_t{1} << 30;

Choice Solve(const Problem& problem, const MethodOptions& options,
             int threads = 1) {
  Monitor monitor;
  Workspace workspace(problem, threads, kRoom, monitor);
  return Choose(workspace, options).value();
}

// The methods as they are defined, with a fresh solution for every candidate.
struct Definitions {
  explicit Definitions(const Problem& problem)
      : problem(problem),
        d(PlainDistances(problem.size(), problem.graph.arcs()).value()),
        all(problem.size(), 1) {
    all[kOrigin] = 0;
  }

  Total Value(const std::vector<char>& kept) const {
    return problem.HasUnitWeights() ? PlainAssignment(d, kept)
                                    : PlainValue(problem, d, kept).value();
  }

  // -1 for an event that must stay.
  Total Without(std::vector<char> kept, int event) const {
    if (!kept[event] || problem.required[event]) return -1;
    kept[event] = 0;
    return Value(kept);
  }

  std::vector<char> Rigid() const {
    std::vector<char> kept = all;
    for (int i = 1; i < problem.size(); ++i) {
      for (int j = 0; j < problem.size(); ++j) {
        if ((j < i || problem.required[j]) && d[i][j] + d[j][i] == 0)
          kept[i] = problem.required[i];
      }
    }
    return kept;
  }

  std::vector<char> Greedy() const {
    std::vector<char> kept = all;
    while (true) {
      std::vector<Total> after;
      after.reserve(problem.size());
      for (int event = 0; event < problem.size(); ++event)
        after.push_back(Without(kept, event));
      const auto best = std::max_element(after.begin(), after.end());
      if (*best < Value(kept)) return kept;
      kept[best - after.begin()] = 0;
    }
  }

  std::pair<std::vector<char>, double> Tight(
      const std::vector<double>& percents) const {
    std::vector<std::tuple<Tick, int, int>> pairs;
    for (int i = 1; i < problem.size(); ++i) {
      for (int j = i + 1; j < problem.size(); ++j)
        pairs.emplace_back(d[i][j] + d[j][i], i, j);
    }
    std::sort(pairs.begin(), pairs.end());
    std::pair<std::vector<char>, double> best = {all, 0};
    std::vector<char> kept = all;
    for (const double percent : percents) {
      for (int k = 0; 100 * k < percent * static_cast<double>(pairs.size());
           ++k) {
        const auto [round_trip, i, j] = pairs[k];
        if (!kept[i] || !kept[j] ||
            (problem.required[i] && problem.required[j]))
          continue;
        kept[Without(kept, i) >= Without(kept, j) ? i : j] = 0;
      }
      if (Value(kept) > Value(best.first)) best = {kept, percent};
    }
    return best;
  }

  const Problem& problem;
  Distances d;
  std::vector<char> all;
};

TEST(Methods, MatchTheirDefinitions) {
  Random random(20);
  const std::vector<double> percents = {0.25, 2, 10, 25, 100};
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    Problem problem =
        RandomProblem(random, random.Between(0, round % 3 == 0 ? 10 : 22));
    if (round % 3 == 0) Decorate(random, problem, false);
    const Definitions plain(problem);
    const auto expect = [&](const Choice& choice,
                            const std::vector<char>& kept) {
      EXPECT_EQ(choice.windows.kept, kept);
      EXPECT_EQ(choice.windows.value, plain.Value(kept));
      EXPECT_EQ(CheckWindows(problem, plain.d, choice.windows), "");
    };
    expect(Solve(problem, {.method = Method::kRigid}), plain.Rigid());
    expect(Solve(problem, {.method = Method::kSubset}), problem.required);
    const std::vector<char> greedy = plain.Greedy();
    expect(Solve(problem, {.method = Method::kGreedy}), greedy);
    expect(Solve(problem, {.method = Method::kGreedy, .matrix_free = true}),
           greedy);
    const Choice tight =
        Solve(problem, {.method = Method::kTight, .tight_percents = percents});
    const auto [kept, threshold] = plain.Tight(percents);
    expect(tight, kept);
    EXPECT_EQ(tight.threshold, threshold);
    ASSERT_FALSE(HasFailure());
  }
}

TEST(Methods, GreedyIsTheSameWithAndWithoutTheMatrix) {
  Random random(21);
  for (int round = 0; round < 30; ++round) {
    const Problem problem = RandomProblem(random, random.Between(50, 200));
    const Windows dense = Solve(problem, {.method = Method::kGreedy}).windows;
    const Windows sparse =
        Solve(problem, {.method = Method::kGreedy, .matrix_free = true})
            .windows;
    ASSERT_EQ(dense.kept, sparse.kept) << round;
    ASSERT_EQ(dense.value, sparse.value) << round;
  }
}

TEST(Methods, GreedyGivesUpPastItsWorkAndCanGoOn) {
  Random random(25);
  Problem problem = RandomProblem(random, 40);
  for (int event = 1; event < problem.size(); ++event)
    problem.weights[event] = random.Between(1, 9);
  Monitor monitor;
  Workspace workspace(problem, 1, kRoom, monitor);
  const std::unique_ptr<KeptSet> set = workspace.FullSet(true).value().set;
  EXPECT_FALSE(DropGreedily(problem, *set, 100));
  EXPECT_EQ(CheckWindows(problem, Definitions(problem).d, set->GetWindows()),
            "");
  EXPECT_TRUE(DropGreedily(problem, *set));
  EXPECT_EQ(set->kept(),
            Solve(problem, {.method = Method::kGreedy}).windows.kept);
}

TEST(Best, MatchesEnumeration) {
  Random random(22);
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const bool decorated = round % 2 == 0;
    Problem problem =
        RandomProblem(random, random.Between(0, decorated ? 8 : 11));
    if (decorated) Decorate(random, problem, round % 4 == 0);
    const Definitions plain(problem);
    const auto optimum = Enumerate(problem, plain.d);
    const Choice best = Solve(problem, {});
    ASSERT_EQ(best.conflict.empty(), optimum.has_value());
    if (!optimum) continue;
    ASSERT_EQ(CheckWindows(problem, plain.d, best.windows), "");
    ASSERT_EQ(best.windows.value, optimum->first);
    ASSERT_EQ(best.upper_bound, optimum->first);
    ASSERT_EQ(best.windows.KeptCount(), optimum->second);
    const Choice sparse = Solve(problem, {.matrix_free = true});
    ASSERT_EQ(CheckWindows(problem, plain.d, sparse.windows), "");
    ASSERT_GE(sparse.upper_bound, optimum->first);
  }
}

TEST(Best, IsNeverBelowAnotherMethodAndIgnoresTheThreadCount) {
  Random random(23);
  for (int round = 0; round < 12; ++round) {
    SCOPED_TRACE(round);
    Problem problem = RandomProblem(random, random.Between(25, 60));
    if (round % 4 == 0) Decorate(random, problem, false);
    const Choice best = Solve(problem, {});
    ASSERT_EQ(CheckWindows(problem, Definitions(problem).d, best.windows), "");
    ASSERT_GE(best.upper_bound, best.windows.value);
    for (const Method method : {Method::kConcurrent, Method::kRigid,
                                Method::kTight, Method::kGreedy}) {
      ASSERT_GE(best.windows.value,
                Solve(problem, {.method = method}).windows.value);
    }
    const Choice threaded = Solve(problem, {}, 3);
    ASSERT_EQ(threaded.windows.kept, best.windows.kept);
    ASSERT_EQ(threaded.windows.start, best.windows.start);
    ASSERT_EQ(threaded.upper_bound, best.upper_bound);
  }
}

// Wherever the limit falls, the answer must hold.
TEST(Methods, GiveValidWindowsWhenStopped) {
  Random random(24);
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    const Problem problem = RandomProblem(random, random.Between(20, 200));
    const Definitions plain(problem);
    for (const Method method :
         {Method::kRigid, Method::kTight, Method::kGreedy, Method::kBest}) {
      Monitor monitor({}, Monitor::Clock::now() +
                              std::chrono::microseconds(random.Below(3000)));
      Workspace workspace(problem, 2, kRoom, monitor);
      const Choice choice =
          Choose(workspace, {.method = method, .until_stopped = true}).value();
      ASSERT_EQ(CheckWindows(problem, plain.d, choice.windows), "");
      ASSERT_GE(choice.upper_bound, choice.windows.value);
    }
  }
}

}  // namespace
}  // namespace leeway
