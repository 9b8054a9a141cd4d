#include "benchmarks/families.h"
#include "core/flow/bottlenecks.h"
#include "core/flow/concurrent.h"
#include "core/matrix/pair_metrics.h"
#include "core/methods/workspace.h"
#include "core/network/shortest_paths.h"
#include "core/subset/assignment.h"
#include "gtest/gtest.h"
#include "tests/support/oracle.h"

namespace leeway {
namespace {

Distances DistancesOf(const Problem& problem) {
  return PlainDistances(problem.size(), problem.graph.arcs()).value();
}

TEST(Concurrent, EqualsTheAssignmentAndProvesIt) {
  Random random(10);
  Monitor monitor;
  for (int round = 0; round < 1500; ++round) {
    SCOPED_TRACE(round);
    Problem problem =
        RandomProblem(random, random.Between(0, round % 30 == 0 ? 150 : 25));
    const Distances d = DistancesOf(problem);
    ConcurrentSolution solution = SolveConcurrent(problem, monitor);
    ASSERT_TRUE(solution.optimal);
    ASSERT_EQ(CheckCertificate(problem, d, solution.windows, solution.flow),
              "");
    if (problem.size() <= 26) {
      ASSERT_EQ(solution.windows.value,
                PlainAssignment(d, solution.windows.kept));
    }
    Decorate(random, problem, false);
    solution = SolveConcurrent(problem, monitor);
    ASSERT_EQ(CheckCertificate(problem, d, solution.windows, solution.flow),
              "");
  }
}

// Long and thin networks take other paths through the solver than tangled ones.
Problem FamilyProblem(Random& random, int events) {
  const std::vector<std::string> families = FamilyNames();
  const std::string& family =
      families[random.Below(2) == 0
                   ? 0
                   : random.Below(static_cast<int>(families.size()))];
  GeneratedNetwork network = Generate(family, events, random.Next()).value();
  if (family == "project") {
    if (random.Below(2) == 0) network.horizon = network.horizon * 10 / 12;
    if (random.Below(3) == 0) {
      for (auto& gap : network.gaps) gap.max = kUnbounded;
    }
    const int early = std::array{0, 2, events - 1}[random.Below(3)];
    for (int event = 2; event <= early && events > 100; ++event)
      network.gaps.push_back({event, events, 0, kUnbounded});
  }
  return MakeProblem(network.size, network.Arcs());
}

// Too large for a matrix of distances: the certificate is checked on the arcs.
TEST(Concurrent, FlowOnArcsProvesLargeNetworks) {
  Random random(11);
  Monitor monitor;
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    const int events = random.Between(1, round % 4 == 0 ? 30 : 3000);
    Problem problem = round % 3 == 0 ? RandomProblem(random, events)
                                     : FamilyProblem(random, events);
    Decorate(random, problem, false);
    const auto [windows, flow, optimal] = SolveConcurrent(problem, monitor);
    const std::vector<int64_t> on_arc =
        FlowOnArcs(problem, flow, monitor).value();
    std::vector<int64_t> sent(problem.size());
    std::vector<int64_t> received(problem.size());
    Total cost = 0;
    for (size_t i = 0; i < on_arc.size(); ++i) {
      const auto [from, to, length] = problem.graph.arcs()[i];
      ASSERT_TRUE(from == to ? on_arc[i] == 0
                             : windows.end[to] - windows.start[from] <= length);
      sent[from] += on_arc[i];
      received[to] += on_arc[i];
      cost += Total{on_arc[i]} * length;
    }
    Total value = 0;
    for (int event = 1; event < problem.size(); ++event) {
      ASSERT_LE(windows.start[event], windows.end[event]);
      ASSERT_GE(sent[event], problem.weights[event]);
      value += Total{problem.weights[event]} *
               (windows.end[event] - windows.start[event]);
    }
    ASSERT_EQ(sent, received);
    ASSERT_EQ(cost, value);
    ASSERT_EQ(value, windows.value);
  }
}

TEST(Concurrent, LeavesIndependentWindowsWhenStopped) {
  Random random(12);
  const Problem problem = RandomProblem(random, 30'000);
  Monitor monitor({}, Monitor::Clock::now());
  const ConcurrentSolution solution = SolveConcurrent(problem, monitor);
  EXPECT_FALSE(solution.optimal);
  for (const auto [from, to, length] : problem.graph.arcs()) {
    ASSERT_TRUE(from == to ||
                solution.windows.end[to] - solution.windows.start[from] <=
                    length);
  }
}

TEST(CostMatrix, HoldsTheShiftedDistances) {
  Random random(13);
  Monitor monitor;
  for (int round = 0; round < 100; ++round) {
    // The larger ones are computed by searches, the others by Floyd-Warshall.
    const Problem problem =
        RandomProblem(random, round < 2 ? 1500 : random.Below(40));
    const CostMatrix matrix = CostMatrix::Compute(problem, 2, monitor).value();
    const std::vector<Tick>& earliest = problem.ranges.earliest;
    ShortestPaths paths(problem.graph, earliest);
    Meter meter(monitor);
    Total sum = 0;
    for (int i = 0; i < problem.size(); ++i) {
      paths.Search(kForward, i, meter);
      int wrong = 0;
      for (int j = 0; j < problem.size(); ++j) {
        sum += paths.distance(j);
        wrong += matrix(i, j) !=
                 (i == j ? problem.ranges.width(i)
                         : paths.distance(j) + earliest[i] - earliest[j]);
      }
      ASSERT_EQ(wrong, 0);
    }
    ASSERT_EQ(ComputePairMetrics(matrix, 1, monitor)->flexibility, sum);
  }
}

template <typename Cost>
void CheckKernels(const Kernels<Cost>& kernels) {
  Random random(17);
  for (int count = kRowAlign; count < 40 * kRowAlign; count += kRowAlign) {
    std::vector<Cost> row(count), price(count), distance(count), reduced(count),
        relaxed(count), through(count);
    for (int j = 0; j < count; ++j) {
      row[j] = random.Below(500);
      price[j] = random.Between(-500, 500);
      distance[j] = random.Between(-300, 900);
      reduced[j] = row[j] - price[j];
      relaxed[j] = std::min<Cost>(distance[j], 7 + reduced[j]);
      through[j] = std::min<Cost>(row[j], 9 + price[j]);
    }
    ASSERT_EQ(kernels.least_reduced(row.data(), price.data(), count),
              *std::min_element(reduced.begin(), reduced.end()));
    ASSERT_EQ(
        kernels.relax_and_select(distance.data(), row.data(), price.data(), 7,
                                 count),
        std::min_element(relaxed.begin(), relaxed.end()) - relaxed.begin());
    ASSERT_EQ(distance, relaxed);
    kernels.relax_through(row.data(), price.data(), 9, count);
    ASSERT_EQ(row, through);
  }
}

TEST(Kernels, AgreeWithPlainLoops) {
  CheckKernels(BestKernels<int32_t>());
  CheckKernels(BestKernels<int64_t>());
  CheckKernels(PortableKernels<int32_t>());
  CheckKernels(PortableKernels<int64_t>());
}

// Random drops, adds, floors and rollbacks, each held against a fresh solution.
void Walk(Random& random, const Problem& problem, const Distances& d,
          KeptSet& set) {
  for (int step = 0; step < 40; ++step) {
    const int event = random.Between(1, problem.size() - 1);
    if (problem.required[event]) continue;
    const std::vector<char> before = set.kept();
    std::vector<char> after = before;
    after[event] ^= 1;
    const std::optional<Total> value = PlainValue(problem, d, after);
    const Total floor =
        random.Below(3) == 0 ? value.value_or(0) + random.Below(2) : 0;
    if (before[event]) {
      ASSERT_LE(value.value() - set.value(), set.DropGainBound(event));
    }
    const size_t mark = set.Mark();
    const bool done =
        before[event] ? set.TryDrop(event, floor) : set.TryAdd(event, floor);
    ASSERT_EQ(done, value && *value >= floor);
    ASSERT_EQ(set.kept(), done ? after : before);
    ASSERT_EQ(CheckCertificate(problem, d, set.GetWindows(), set.GetFlow()),
              "");
    if (random.Below(4) == 0) {
      set.Rollback(mark);
      ASSERT_EQ(set.kept(), before);
      ASSERT_EQ(CheckCertificate(problem, d, set.GetWindows(), set.GetFlow()),
                "");
    }
    if (random.Below(2) == 0) set.Commit();
  }
}

TEST(KeptSet, AssignmentFollowsEveryChange) {
  Random random(14);
  Monitor monitor;
  for (int round = 0; round < 200; ++round) {
    SCOPED_TRACE(round);
    const Problem problem = RandomProblem(random, random.Between(1, 18));
    const CostMatrix matrix = CostMatrix::Compute(problem, 1, monitor).value();
    ASSERT_NO_FATAL_FAILURE(Walk(random, problem, DistancesOf(problem),
                                 *MakeAssignment(problem, matrix, monitor)));
  }
}

TEST(KeptSet, AssignmentSurvivesDriftingPrices) {
  constexpr Tick kWidest = 8'000'000;  // Just within 32 bits' headroom.
  const Problem problem = MakeProblem(4, {{0, 1, kWidest},
                                          {0, 2, kWidest},
                                          {0, 3, kWidest},
                                          {1, 0, 0},
                                          {2, 0, 0},
                                          {3, 0, 0},
                                          {1, 2, 5},
                                          {2, 3, 7},
                                          {3, 1, 9}});
  const Distances d = DistancesOf(problem);
  Monitor monitor;
  const CostMatrix matrix = CostMatrix::Compute(problem, 1, monitor).value();
  ASSERT_TRUE(matrix.narrow());
  const std::unique_ptr<KeptSet> set = MakeAssignment(problem, matrix, monitor);
  Random random(15);
  for (int step = 0; step < 20'000; ++step) {
    const int event = random.Between(1, 3);
    if (set->kept()[event] && set->kept_count() == 1) continue;
    ASSERT_TRUE(set->kept()[event] ? set->TryDrop(event) : set->TryAdd(event));
    ASSERT_EQ(set->value(), PlainAssignment(d, set->kept()));
  }
}

TEST(KeptSet, SubsetFlowFollowsEveryChange) {
  Random random(16);
  Monitor monitor;
  int conflicts = 0;
  for (int round = 0; round < 700; ++round) {
    SCOPED_TRACE(round);
    Problem problem = RandomProblem(random, random.Between(1, 12));
    Decorate(random, problem, round % 2 == 0);
    const Distances d = DistancesOf(problem);
    std::vector<char> kept = problem.required;
    for (int event = 1; event < problem.size(); ++event) {
      if (random.Below(2) == 0) kept[event] = 1;
    }
    Workspace workspace(problem, 1, 1 << 20, monitor);
    if (round % 4 < 2) {
      ASSERT_TRUE(workspace.Matrix("").ok());
    }
    const auto [set, ring] = workspace.Evaluate(kept).value();
    ASSERT_EQ(set != nullptr, PlainValue(problem, d, kept).has_value());
    if (set) {
      ASSERT_EQ(CheckCertificate(problem, d, set->GetWindows(), set->GetFlow()),
                "");
      ASSERT_NO_FATAL_FAILURE(Walk(random, problem, d, *set));
      continue;
    }
    ++conflicts;
    Tick room = 0;
    for (size_t i = 0; i < ring.size(); ++i) {
      ASSERT_TRUE(ring[i] == kOrigin || kept[ring[i]]);
      room +=
          d[ring[i]][ring[(i + 1) % ring.size()]] - problem.min_widths[ring[i]];
    }
    ASSERT_GT(ring.size(), 1);
    ASSERT_LT(room, 0);
  }
  EXPECT_GT(conflicts, 20);
}

}  // namespace
}  // namespace leeway
