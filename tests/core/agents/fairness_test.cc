#include <ClpSimplex.hpp>
#include <cmath>

#include "benchmarks/family_message.h"
#include "tests/core/agents/support.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

// Lexicographic max-min by the textbook: a row for every pair of kept events,
// and at each level a program per party that asks whether it could get more.
class PlainProgram {
 public:
  // `parties` gives, for each party, what each event's width is worth to it.
  PlainProgram(const v1::Network& network, const WindowList& windows,
               const std::vector<std::vector<double>>& parties)
      : parties_(parties), held_(parties.size(), NAN) {
    const PlainNetwork plain(network);
    // The level, then each event's start and width.
    base_.setLogLevel(0);
    base_.resize(0, 1 + 2 * windows.size());
    for (int j = 1; j <= windows.size(); ++j) {
      const bool kept = windows[j - 1].kept();
      base_.setColumnBounds(2 * j - 1, plain.earliest(j), plain.latest(j));
      base_.setColumnBounds(2 * j, network.events(j - 1).min_width(),
                            kept ? COIN_DBL_MAX : 0);
      for (int i = 0; kept && i <= windows.size(); ++i) {
        if (i == j || (i > 0 && !windows[i - 1].kept())) continue;
        const int columns[] = {2 * j - 1, 2 * j, 2 * i - 1};
        const double factors[] = {1, 1, -1};
        base_.addRow(i == 0 ? 2 : 3, columns, factors, -COIN_DBL_MAX,
                     plain.distance(i, j));
      }
    }
  }

  std::vector<double> Shares() {
    const int count = static_cast<int>(parties_.size());
    for (int left = count; left > 0;) {
      const double level = Maximize(-1, 0);
      std::vector<double> held = held_;
      const int before = left;
      for (int party = 0; party < count; ++party) {
        if (!std::isnan(held_[party]) || Maximize(party, level) > level + 1e-5)
          continue;
        held[party] = level;
        --left;
      }
      held_ = held;
      if (left == before) break;
    }
    return held_;
  }

 private:
  // One party's share, or for -1 the level.
  double Maximize(int goal, double min_level) const {
    ClpSimplex lp(base_);
    lp.setColumnLower(0, min_level);
    lp.setObjectiveCoefficient(0, goal < 0 ? -1 : 0);
    for (int party = 0; party < std::ssize(parties_); ++party) {
      const bool rising = std::isnan(held_[party]);
      std::vector<int> columns = {0};
      std::vector<double> factors = {rising ? -1.0 : 0.0};
      for (int event = 0; event < std::ssize(parties_[party]); ++event) {
        columns.push_back(2 * event + 2);
        factors.push_back(parties_[party][event]);
        if (party == goal)
          lp.setObjectiveCoefficient(columns.back(), -factors.back());
      }
      lp.addRow(static_cast<int>(columns.size()), columns.data(),
                factors.data(), rising ? 0 : held_[party]);
    }
    lp.primal();
    EXPECT_TRUE(lp.isProvenOptimal());
    return -lp.objectiveValue();
  }

  const std::vector<std::vector<double>> parties_;
  std::vector<double> held_;
  ClpSimplex base_;
};

double WeightOf(const v1::Event& event) {
  return event.has_weight() ? event.weight() : 1;
}

std::vector<std::vector<double>> Parties(const v1::Network& network,
                                         v1::Fairness fairness) {
  std::map<std::string, std::vector<double>> by_name;
  const bool agents = fairness == v1::FAIRNESS_AGENTS;
  for (int i = 0; i < network.events_size(); ++i) {
    const v1::Event& event = network.events(i);
    std::vector<double>& worth = by_name[agents ? event.agent() : event.name()];
    worth.resize(network.events_size());
    worth[i] = agents ? WeightOf(event) : 1;
  }
  std::vector<std::vector<double>> parties;
  parties.reserve(by_name.size());
  for (const auto& [name, worth] : by_name) parties.push_back(worth);
  return parties;
}

class FairnessTest : public testing::TestWithParam<v1::Fairness> {};

TEST_P(FairnessTest, AgreesWithAPlainLinearProgram) {
  Random random(GetParam());
  int costly = 0;
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    const v1::Network network =
        RandomNetwork(random, random.Between(1, 12), RandomStyle(random));
    v1::AnalyzeOptions options;
    options.set_method(static_cast<v1::Method>(1 + round % 6));
    for (const v1::Event& event : network.events()) {
      if (round % 6 == 5 && random.Below(2) == 0)
        options.add_keep(event.name());
    }
    options.set_policies(true);
    const v1::AnalyzeResponse unfair = Analyzed(network, options);
    options.set_fairness(GetParam());
    const v1::AnalyzeResponse fair = Analyzed(network, options);
    ASSERT_EQ(fair.consistent(), unfair.consistent());
    if (!fair.consistent()) continue;
    const WindowList& windows = fair.windows();
    ASSERT_EQ(PlainNetwork(network).CheckWindows(windows), "");
    ASSERT_EQ(PlainNetwork(network).CheckPolicies(windows), "");

    double value = 0;
    for (int i = 0; i < windows.size(); ++i) {
      const double width = windows[i].end() - windows[i].start();
      ASSERT_EQ(windows[i].kept(), unfair.windows(i).kept());
      ASSERT_GE(width, network.events(i).min_width() - kNoise);
      value += width * WeightOf(network.events(i));
    }
    const auto parties = Parties(network, GetParam());
    const std::vector<double> expected =
        PlainProgram(network, windows, parties).Shares();
    double smallest = 0;
    for (size_t party = 0; party < parties.size(); ++party) {
      double share = 0;
      for (int i = 0; i < windows.size(); ++i)
        share += parties[party][i] * (windows[i].end() - windows[i].start());
      ASSERT_NEAR(share, expected[party], 2e-5);
      if (share > 1e-4 && (smallest == 0 || share < smallest)) smallest = share;
    }
    const v1::Improved& improved = fair.improved();
    ASSERT_NEAR(improved.value(), value, kNoise);
    ASSERT_EQ(improved.upper_bound(), unfair.improved().upper_bound());
    ASSERT_EQ(improved.optimal(), improved.value() == improved.upper_bound());
    ASSERT_EQ(fair.naive(), unfair.naive());
    ASSERT_EQ(fair.concurrent(), unfair.concurrent());
    ASSERT_EQ(fair.fair_share().unfair_value(), unfair.improved().value());
    ASSERT_NEAR(fair.fair_share().cost(), unfair.improved().value() - value,
                kNoise);
    ASSERT_NEAR(fair.fair_share().smallest_share(), smallest, kNoise);
    if (fair.fair_share().cost() > 0) ++costly;
  }
  EXPECT_GT(costly, 10);
}

// Events in a row, each of its own agent, between `first` and `last`.
v1::AnalyzeRequest Chain(int events, double first, double last,
                         v1::Fairness fairness) {
  v1::AnalyzeRequest request;
  std::vector<Gap> gaps;
  for (int i = 1; i < events; ++i)
    gaps.push_back({std::to_string(i), std::to_string(i + 1), 0});
  v1::Network& network = *request.mutable_network() = NetworkOf(gaps);
  for (int i = 1; i <= events; ++i) {
    v1::Event& event = *network.add_events();
    event.set_name(std::to_string(i));
    event.set_agent(event.name());
  }
  network.mutable_horizon()->set_start(first);
  network.mutable_horizon()->set_end(last);
  request.mutable_options()->set_fairness(fairness);
  return request;
}

TEST_P(FairnessTest, TakesAFinerTickOnlyWhereSharesNeedIt) {
  const auto whole = *Engine().Analyze(Chain(4, 0, 100, GetParam()));
  EXPECT_EQ(whole.fair_share().smallest_share(), 25);
  EXPECT_EQ(whole.precision().resolution(), 1);

  const auto halves = *Engine().Analyze(Chain(2, 0, 1, GetParam()));
  EXPECT_EQ(halves.windows(0).end(), 0.5);
  EXPECT_EQ(halves.precision().resolution(), 0.1);
  EXPECT_FALSE(halves.precision().rounded());

  const auto thirds = *Engine().Analyze(Chain(3, 0, 100, GetParam()));
  EXPECT_EQ(thirds.windows(0).end(), 33.333333);
  EXPECT_EQ(thirds.windows(1).end(), 66.666667);
  EXPECT_EQ(thirds.improved().value(), 100);
  EXPECT_TRUE(thirds.improved().optimal());
  EXPECT_TRUE(thirds.precision().rounded());
}

TEST_P(FairnessTest, RoundsToWholeTicksWhereTimesLeaveNoRoom) {
  const auto answer = *Engine().Analyze(Chain(3, 9e15, 9e15 + 100, GetParam()));
  EXPECT_EQ(answer.improved().value(), 100);
  EXPECT_EQ(answer.fair_share().smallest_share(), 33);
  EXPECT_EQ(answer.precision().resolution(), 1);
  EXPECT_TRUE(answer.precision().rounded());
}

TEST_P(FairnessTest, SharesNothingAmongNoEvents) {
  const auto answer = *Engine().Analyze(Chain(0, 0, 1, GetParam()));
  EXPECT_EQ(answer.fair_share().fairness(), GetParam());
  EXPECT_EQ(answer.fair_share().smallest_share(), 0);
}

TEST_P(FairnessTest, ASearchThatUsesUpItsTimeStillEndsFair) {
  v1::AnalyzeRequest request;
  // Its gap stays above 1%, so no proof can come before the limit.
  GeneratedNetwork network = *Generate("band", 300, 1);
  network.events_per_agent = 20;
  *request.mutable_network() = ToMessage(network);
  request.mutable_options()->set_fairness(GetParam());
  request.mutable_options()->set_time_limit_seconds(2);
  const v1::AnalyzeResponse answer = *Engine().Analyze(request);
  EXPECT_EQ(answer.limit(), v1::LIMIT_TIME);
  EXPECT_EQ(answer.fair_share().fairness(), GetParam());
  EXPECT_GT(answer.fair_share().smallest_share(), 0);
}

INSTANTIATE_TEST_SUITE_P(Both, FairnessTest,
                         testing::Values(v1::FAIRNESS_EVENTS,
                                         v1::FAIRNESS_AGENTS));

}  // namespace
}  // namespace leeway
