// The walk that bounds large networks, held against the true distances.

#include "core/bounds/tour.h"

#include <algorithm>

#include "benchmarks/families.h"
#include "core/bounds/circulation.h"
#include "core/bounds/exchanges.h"
#include "core/bounds/routes.h"
#include "core/bounds/spanning.h"
#include "core/methods/choose.h"
#include "gtest/gtest.h"
#include "tests/support/oracle.h"

namespace leeway {
namespace {

// Every event is on one route, and no leg is cheaper than the distance.
void ExpectWalk(const Cover& cover, const Distances& d) {
  const std::vector<Tick>& earliest = cover.ranges.earliest;
  const int size = static_cast<int>(d.size());
  int visited = 0;
  Total length = 0;
  for (int first = 1; first < size; ++first) {
    if (cover.previous[first] != kOrigin) continue;
    for (int from = kOrigin, to = first; to != kOrigin;
         from = std::exchange(to, cover.next[to])) {
      ASSERT_EQ(cover.previous[to], from);
      ASSERT_GE(cover.arrival[to], d[from][to] + earliest[from] - earliest[to]);
      length += cover.arrival[to];
      ++visited;
    }
  }
  EXPECT_EQ(visited, size - 1);
  EXPECT_EQ(length, cover.length);
}

TEST(Tour, RoutesAgreeWithPlainLists) {
  constexpr int kSize = 40;
  Random random(50);
  Routes routes(kSize);
  std::vector<std::vector<int>> lists;
  for (int event = 1; event < kSize; ++event) lists.push_back({event});
  for (int step = 0; step < 2000; ++step) {
    const int count = static_cast<int>(lists.size());
    std::swap(lists.back(), lists[random.Below(count)]);
    std::vector<int>& list = lists[random.Below(count)];
    if (&list != &lists.back() && random.Below(4) != 0) {
      routes.Join(list.back(), lists.back().front());
      list.insert(list.end(), lists.back().begin(), lists.back().end());
      lists.pop_back();
    } else {
      const int kept = random.Between(1, static_cast<int>(list.size()));
      routes.CutAfter(list[kept - 1]);
      std::vector<int> rest(list.begin() + kept, list.end());
      list.resize(kept);
      if (!rest.empty()) lists.push_back(std::move(rest));
    }
    for (const std::vector<int>& each : lists) {
      const int route = routes.Find(each[0]).route;
      ASSERT_EQ(std::ranges::count(each, route), 1);
      for (int rank = 0; rank < std::ssize(each); ++rank) {
        ASSERT_EQ(routes.Find(each[rank]).route, route);
        ASSERT_EQ(routes.Find(each[rank]).rank, rank);
      }
    }
  }
}

TEST(Tour, PatchesAndExchangesLeaveAWalkThroughAllEvents) {
  Random random(51);
  for (int round = 0; round < 140; ++round) {
    SCOPED_TRACE(round);
    const int events = random.Between(2, 70);
    const GeneratedNetwork network =
        Generate(FamilyNames()[round % 7], events, round).value();
    Problem problem = round % 2 == 0 ? MakeProblem(network.size, network.Arcs())
                                     : RandomProblem(random, events);
    if (round % 3 == 0) Decorate(random, problem, true);
    const Distances d =
        PlainDistances(problem.size(), problem.graph.arcs()).value();
    Monitor monitor;
    Workspace workspace(problem, 1, 1 << 20, monitor);
    const std::unique_ptr<KeptSet> set =
        workspace.FullSet(round % 4 < 2).value().set;
    if (!set) continue;
    for (int event = 1; event <= events; ++event) {
      if (set->kept()[event] && !problem.required[event] &&
          random.Below(3) == 0)
        set->TryDrop(event);
    }

    // Some rounds are out of time from the start, or from the patching on.
    Monitor late({}, Monitor::Clock::now());
    Meter meter(monitor);
    Meter stopped(late);
    stopped.Spend(1 << 20);
    const std::vector<Tick> price(problem.size());
    const Successors successors(problem, price,
                                round % 10 == 0 ? stopped : meter);
    Meter& rest = round % 5 == 0 ? stopped : meter;
    Cover cover = PatchCycles(problem.ranges, set->GetWindows(), set->GetFlow(),
                              successors, rest);
    ExpectWalk(cover, d);
    const Total patched = cover.length;
    ShortenCover(successors, price, 100'000, 0, cover, rest);
    ExpectWalk(cover, d);
    EXPECT_LE(cover.length, patched);
  }
}

TEST(Tour, LiesBetweenTheLinearProgramAndTheSpanningTree) {
  for (const std::string& family : FamilyNames()) {
    SCOPED_TRACE(family);
    const GeneratedNetwork network = Generate(family, 200, 1).value();
    const Problem problem = MakeProblem(network.size, network.Arcs());
    Monitor monitor;
    Meter meter(monitor);
    Workspace workspace(problem, 1, 1 << 20, monitor);
    const Windows greedy =
        Choose(workspace, {.method = Method::kGreedy})->windows;
    const std::unique_ptr<KeptSet> set =
        workspace.Evaluate(greedy.kept).value().set;
    std::vector<Fate> fates(problem.size(), Fate::kOpen);
    fates[kOrigin] = Fate::kKept;

    const Total tour =
        TourBound(problem, set->GetWindows(), set->GetFlow(), 600'000, meter);
    EXPECT_GE(tour, Circulation::Make(problem, nullptr)
                        ->Bound(fates, kUnbounded, meter)
                        .value());
    EXPECT_LE(tour, SpanningBound(problem, set->kept(), set->GetFlow(),
                                  set->value(), meter));
  }
}

}  // namespace
}  // namespace leeway
