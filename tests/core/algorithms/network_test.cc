#include <algorithm>
#include <cmath>
#include <set>

#include "core/network/conflict.h"
#include "core/network/consistency.h"
#include "core/network/projection.h"
#include "core/network/rigid.h"
#include "core/network/scale.h"
#include "gtest/gtest.h"
#include "tests/support/oracle.h"

namespace leeway {
namespace {

// Two-sided and one-sided constraints with no hidden schedule, then a horizon.
struct WildNetwork {
  explicit WildNetwork(Random& random) : size(random.Between(1, 9)) {
    for (int constraint = random.Below(2 * size); constraint > 0;
         --constraint) {
      const int a = random.Below(size);
      const int b =
          random.Below(20) == 0 ? a : (a + random.Between(1, 2)) % size;
      const int min = random.Between(-8, 8);
      if (random.Below(4) != 0)
        arcs.push_back({a, b, min + random.Between(-1, 25)});
      if (random.Below(4) != 0) arcs.push_back({b, a, -min});
      constraint_of_arc.resize(arcs.size(), constraint);
    }
    const int horizon = random.Between(-10, 25);
    for (int event = 1; event < size && horizon >= 0; ++event) {
      arcs.push_back({kOrigin, event, horizon});
      arcs.push_back({event, kOrigin, 0});
    }
  }

  bool Holds(const std::set<int>& constraints, bool with_horizon) const {
    std::vector<Arc> some;
    for (size_t i = 0; i < arcs.size(); ++i) {
      if (i < constraint_of_arc.size()
              ? constraints.contains(constraint_of_arc[i])
              : with_horizon) {
        some.push_back(arcs[i]);
      }
    }
    return PlainDistances(size, some).has_value();
  }

  int size;
  std::vector<Arc> arcs;
  std::vector<int> constraint_of_arc;
};

TEST(Network, AgreesWithFloydWarshall) {
  Random random(1);
  Monitor monitor;
  for (int round = 0; round < 3000; ++round) {
    SCOPED_TRACE(round);
    const WildNetwork wild(random);
    const Graph graph(wild.size, wild.arcs);
    const std::optional<Distances> d = PlainDistances(wild.size, wild.arcs);
    const Consistency check = CheckConsistency(graph, monitor).value();
    ASSERT_EQ(check.consistent(), d.has_value());
    if (!d) continue;
    const Ranges ranges = ComputeRanges(graph, check.schedule, monitor).value();
    const std::vector<Tick> early =
        EarliestSchedule(graph, check.schedule, ranges);
    for (const Arc& arc : wild.arcs) {
      ASSERT_LE(check.schedule[arc.to] - check.schedule[arc.from], arc.length);
      ASSERT_LE(early[arc.to] - early[arc.from], arc.length);
    }
    const std::vector<int> leaders = RigidLeaders(graph, check.schedule);
    std::vector<char> kept = {1};
    for (int event = 0; event < wild.size; ++event) {
      ASSERT_EQ(ranges.latest[event], (*d)[kOrigin][event]);
      ASSERT_EQ(ranges.earliest[event], -(*d)[event][kOrigin]);
      int first = 0;
      while ((*d)[first][event] != -(*d)[event][first]) ++first;
      ASSERT_EQ(leaders[event], first);
      if (event > 0) kept.push_back(static_cast<char>(random.Below(2)));
    }
    const Distances projected =
        PlainDistances(
            wild.size,
            Project(graph, check.schedule, kept, 100, monitor).value())
            .value();
    for (int i = 0; i < wild.size; ++i) {
      for (int j = 0; j < wild.size; ++j) {
        ASSERT_EQ(projected[i][j],
                  i == j || (kept[i] && kept[j]) ? (*d)[i][j] : kUnbounded);
      }
    }
  }
}

TEST(Network, ConflictsAreMinimal) {
  Random random(2);
  Monitor monitor;
  int with_horizon = 0;
  for (int round = 0; round < 8000; ++round) {
    SCOPED_TRACE(round);
    const WildNetwork wild(random);
    const Graph graph(wild.size, wild.arcs);
    const Consistency check = CheckConsistency(graph, monitor).value();
    if (check.consistent()) continue;
    const std::vector<int> cycle =
        MinimizeConflict(graph, wild.constraint_of_arc, check.cycle, monitor)
            .value();
    Tick length = 0;
    bool horizon = false;
    std::set<int> constraints;
    for (size_t i = 0; i < cycle.size(); ++i) {
      ASSERT_EQ(wild.arcs[cycle[i]].to,
                wild.arcs[cycle[(i + 1) % cycle.size()]].from);
      length += wild.arcs[cycle[i]].length;
      if (cycle[i] < std::ssize(wild.constraint_of_arc)) {
        constraints.insert(wild.constraint_of_arc[cycle[i]]);
      } else {
        horizon = true;
      }
    }
    ASSERT_LT(length, 0);
    ASSERT_EQ(horizon, wild.Holds({wild.constraint_of_arc.begin(),
                                   wild.constraint_of_arc.end()},
                                  false));
    with_horizon += horizon ? 1 : 0;
    for (const int spared : constraints) {
      std::set<int> rest = constraints;
      rest.erase(spared);
      ASSERT_TRUE(wild.Holds(rest, horizon));
    }
  }
  EXPECT_GT(with_horizon, 300);
}

TEST(Network, LongChainsTakeLinearWork) {
  // A quadratic method would run into the test's time-out.
  constexpr int kSize = 300'000;
  for (const bool reversed : {false, true}) {
    std::vector<Arc> arcs;
    for (int i = 2; i < kSize; ++i) {
      const int a = reversed ? kSize - i + 1 : i - 1;
      const int b = reversed ? kSize - i : i;
      arcs.push_back({a, b, 5});
      arcs.push_back({b, a, -3});
    }
    Monitor monitor;
    const Consistency check =
        CheckConsistency(Graph(kSize, arcs), monitor).value();
    EXPECT_EQ(std::abs(check.schedule[kSize - 1] - check.schedule[1]),
              3 * (kSize - 2));
  }
}

int DigitsFor(std::initializer_list<double> values) {
  ScaleChooser chooser;
  for (const double value : values) chooser.Add(value);
  return chooser.Choose().value().digits();
}

TEST(Scale, HoldsShortDecimalsExactly) {
  EXPECT_EQ(DigitsFor({3, -1797724800000}), 0);
  EXPECT_EQ(DigitsFor({0.5, 0.749}), 3);
  EXPECT_EQ(DigitsFor({0.1 + 0.2}), 1);
  EXPECT_EQ(DigitsFor({1797724800000.25}), 2);
  EXPECT_EQ(DigitsFor({1e-20}), 20);
  EXPECT_EQ(Scale(3).Exact(0.1 + 0.2), 300);
  EXPECT_EQ(Scale(1).ToDouble(3), 0.3);
}

TEST(Scale, RoundsOtherNumbersInTheDirectionAsked) {
  Random random(3);
  for (int round = 0; round < 2000; ++round) {
    const double value = random.Between(-100000, 100000) / 21.0;
    const Scale scale(DigitsFor({value}));
    ASSERT_LE(scale.ToDouble(scale.Floor(value)), value);
    ASSERT_GE(scale.ToDouble(scale.Ceil(value)), value);
    ASSERT_LE(scale.Ceil(value) - scale.Floor(value), 1);
  }
  EXPECT_FALSE(Scale(12).Exact(1.0 / 3));
}

TEST(Scale, GivesUpDigitsBeforeRange) {
  EXPECT_EQ(DigitsFor({1e15, 0.25}), 0);
  ScaleChooser chooser;
  chooser.Add(1e16);
  EXPECT_FALSE(chooser.Choose());
}

}  // namespace
}  // namespace leeway
