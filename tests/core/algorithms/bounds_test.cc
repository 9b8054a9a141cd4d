// Every bound, held against all subsets.

#include <algorithm>

#include "benchmarks/families.h"
#include "core/bounds/circulation.h"
#include "core/bounds/insertion.h"
#include "core/bounds/spanning.h"
#include "core/bounds/tour.h"
#include "core/methods/branch_and_cut.h"
#include "core/methods/choose.h"
#include "gtest/gtest.h"
#include "tests/support/oracle.h"

namespace leeway {
namespace {

constexpr int64_t kMatrixBytes = int64_t{1} << 30;

struct Instance {
  explicit Instance(Problem given)
      : problem(std::move(given)),
        d(PlainDistances(problem.size(), problem.graph.arcs()).value()),
        workspace(problem, 1, kMatrixBytes, monitor),
        matrix(*workspace.Matrix("").value()) {}

  Problem problem;
  Distances d;
  Monitor monitor;
  Meter meter{monitor};
  Workspace workspace;
  const CostMatrix& matrix;
};

Problem SmallProblem(Random& random, bool decorated, bool min_widths = false) {
  Problem problem =
      RandomProblem(random, random.Between(1, decorated ? 7 : 10));
  if (decorated) Decorate(random, problem, min_widths);
  return problem;
}

TEST(Bounds, NoSubsetExceedsThem) {
  Random random(40);
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    Problem free = SmallProblem(random, round % 2 == 0);
    free.required.assign(free.size(), 0);
    Instance instance(std::move(free));
    auto& [problem, d, monitor, meter, workspace, matrix] = instance;
    const Total optimum = Enumerate(problem, d).value().first;
    const auto& [windows, flow, optimal] = workspace.concurrent();

    ASSERT_GE(SpanningBound(problem, windows.kept, flow, windows.value, meter),
              optimum);
    std::vector<char> kept(problem.size());
    for (int event = 1; event < problem.size(); ++event)
      kept[event] = static_cast<char>(random.Below(2));
    const std::unique_ptr<KeptSet> set = workspace.Evaluate(kept).value().set;
    ASSERT_GE(SpanningBound(problem, kept, set->GetFlow(), set->value(), meter),
              optimum);

    ASSERT_GE(TourBound(problem, windows, flow, 5000, meter), optimum);
    ASSERT_GE(
        TourBound(problem, set->GetWindows(), set->GetFlow(), 5000, meter),
        optimum);
    ASSERT_GE(InsertionCost(problem, matrix, {}, FarthestFirst(problem, matrix),
                            kHugeTotal),
              optimum);
  }
}

TEST(Bounds, TheCirculationHoldsInEveryBranchAndIsExactAtLeaves) {
  Random random(41);
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    Instance instance(SmallProblem(random, round % 2 == 0));
    const Problem& problem = instance.problem;
    const auto circulation =
        Circulation::Make(problem, round % 3 == 0 ? nullptr : &instance.matrix);
    for (const int open_percent : {100, 50, 0, 70}) {
      std::vector<Fate> fates = {Fate::kKept};
      std::vector<int> open;
      for (int event = 1; event < problem.size(); ++event) {
        fates.push_back(random.Below(2) == 0 ? Fate::kKept : Fate::kDropped);
        if (random.Below(100) >= open_percent) continue;
        fates.back() = Fate::kOpen;
        open.push_back(event);
      }
      Total optimum = 0;
      for (int bits = 0; bits < 1 << open.size(); ++bits) {
        std::vector<char> kept(problem.size());
        for (int event = 1; event < problem.size(); ++event)
          kept[event] = fates[event] == Fate::kKept ? 1 : 0;
        for (size_t i = 0; i < open.size(); ++i)
          kept[open[i]] = static_cast<char>(bits >> i & 1);
        optimum = std::max(optimum,
                           problem.HasUnitWeights()
                               ? PlainAssignment(instance.d, kept)
                               : PlainValue(problem, instance.d, kept).value());
      }
      const Total bound =
          circulation->Bound(fates, kUnbounded, instance.meter).value();
      ASSERT_GE(bound, optimum);
      if (open.empty()) {
        ASSERT_LE(bound, optimum + optimum / 100'000);
      }
    }
  }
}

TEST(Bounds, BranchAndCutNeverUndercutsTheOptimumAndReachesIt) {
  Random random(42);
  for (int round = 0; round < 200; ++round) {
    SCOPED_TRACE(round);
    Instance instance(SmallProblem(random, round % 2 == 0, round % 4 == 0));
    const auto optimum = Enumerate(instance.problem, instance.d);
    if (!optimum) continue;
    std::unique_ptr<KeptSet> set = instance.workspace.FullSet(true).value().set;
    Incumbent incumbent(set->GetWindows(), instance.problem.Naive());
    const Neighbours neighbours(instance.matrix, instance.meter);
    BranchAndCut prover(instance.problem, &instance.matrix, neighbours,
                        std::move(set));
    // Short turns interrupt it in the middle of a node too.
    for (int turn = 0; turn < 2000 && !incumbent.optimal(); ++turn) {
      prover.Advance(20'000 + 100 * turn, incumbent);
      ASSERT_GE(incumbent.upper_bound, optimum->first);
    }
    ASSERT_EQ(incumbent.upper_bound, optimum->first);
    ASSERT_EQ(incumbent.windows.value, optimum->first);
    ASSERT_EQ(CheckWindows(instance.problem, instance.d, incumbent.windows),
              "");
  }
}

// Large enough for the whole search to take part.
TEST(Bounds, OptimalIsNeverClaimedFalsely) {
  Random random(43);
  for (int round = 0; round < 8; ++round) {
    SCOPED_TRACE(round);
    const GeneratedNetwork network =
        Generate(FamilyNames()[round % 7], 13, round).value();
    Instance instance(round < 7 ? MakeProblem(network.size, network.Arcs())
                                : RandomProblem(random, 14));
    const auto [value, count] = Enumerate(instance.problem, instance.d).value();
    const Choice best = Choose(instance.workspace, {}).value();
    ASSERT_EQ(best.windows.value, value);
    ASSERT_EQ(best.upper_bound, value);
    ASSERT_EQ(best.windows.KeptCount(), count);
    ASSERT_GE(Choose(instance.workspace, {.matrix_free = true})->upper_bound,
              value);
  }
}

TEST(Bounds, PrecedencesAloneAreProvenWithoutAMatrix) {
  GeneratedNetwork network = Generate("project", 6000, 1).value();
  for (GeneratedNetwork::Gap& gap : network.gaps) gap.max = kUnbounded;
  const Problem problem = MakeProblem(network.size, network.Arcs());
  Monitor monitor;
  Workspace workspace(problem, 1, 0, monitor);
  const Choice best = Choose(workspace, {}).value();
  EXPECT_EQ(best.upper_bound, workspace.concurrent().windows.value);
  EXPECT_EQ(best.windows.KeptCount(), 6000);
}

// Searches that give up leave need behind, which must never show in a window.
TEST(Bounds, LimitedSearchesKeepWindowsIndependent) {
  Random random(44);
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    Problem given = RandomProblem(random, random.Between(10, 50));
    if (round % 2 == 0) Decorate(random, given, round % 4 == 0);
    Instance instance(std::move(given));
    const std::unique_ptr<KeptSet> set =
        instance.workspace.FullSet(false).value().set;
    if (!set) continue;
    set->LimitSearches(random.Between(10, 100));
    for (int step = 0; step < 150; ++step) {
      const int event = random.Between(1, instance.problem.size() - 1);
      if (instance.problem.required[event]) continue;
      if (set->kept()[event] ? set->TryDrop(event) : set->TryAdd(event))
        set->Commit();
      ASSERT_EQ(CheckWindows(instance.problem, instance.d, set->GetWindows()),
                "");
    }
    ASSERT_TRUE(set->Finish(kUnbounded));
    ASSERT_EQ(CheckCertificate(instance.problem, instance.d, set->GetWindows(),
                               set->GetFlow()),
              "");
  }
}

}  // namespace
}  // namespace leeway
