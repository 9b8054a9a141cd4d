#include <algorithm>

#include "tests/core/agents/support.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

// Fixes tier after tier. The events of a tier all choose before any is fixed.
void Dispatch(Random& random, PlainNetwork plain, const WindowList& windows) {
  std::map<int, std::vector<v1::Window>> tiers;
  for (const v1::Window& window : windows)
    tiers[window.policy().tier()].push_back(window);
  PlainNetwork after_kept = plain;
  for (const auto& [tier, members] : tiers) {
    std::map<int, double> times;
    for (const v1::Window& window : members) {
      const int event = plain.number(window.event());
      ASSERT_EQ(window.kept(), tier == 0);
      ASSERT_GE(after_kept.latest(event) - after_kept.earliest(event),
                window.policy().guaranteed_width() - kNoise);
      const double extreme =
          random.Below(2) == 0 ? window.start() : window.end();
      times[event] = tier == 0 ? extreme : plain.PickTime(random, event);
    }
    for (const auto& [event, time] : times) {
      ASSERT_GE(time, plain.earliest(event) - kNoise) << "tier " << tier;
      ASSERT_LE(time, plain.latest(event) + kNoise) << "tier " << tier;
      plain.Fix(event, time);
    }
    if (tier == 0) after_kept = plain;
  }
}

TEST(PolicyTest, PoliciesAreExactAndTiersAreIndependent) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const v1::Network network =
        RandomNetwork(random, random.Between(1, 25), {});
    auto options =
        Parse<v1::AnalyzeOptions>("method: METHOD_SUBSET policies: true");
    for (const v1::Event& event : network.events()) {
      if (random.Below(1 + round % 5) == 0) options.add_keep(event.name());
    }
    const WindowList windows = Analyzed(network, options).windows();
    const PlainNetwork plain(network);
    ASSERT_EQ(plain.CheckPolicies(windows), "");
    for (int run = 0; run < 4; ++run)
      ASSERT_NO_FATAL_FAILURE(Dispatch(random, plain, windows));
  }
}

TEST(PolicyTest, AnEventThatFollowsAnotherHasAWidthButNoSafeTime) {
  const v1::AnalyzeResponse answer =
      *Analyze({{"z", "start", 0, 100}, {"start", "end", 10, 15}},
               "method: METHOD_SUBSET keep: 'start' policies: true");
  EXPECT_FALSE(answer.windows(0).has_policy());
  EXPECT_EQ(answer.windows(1).policy().ShortDebugString(),
            "guaranteed_width: 5 start_decided_by: \"start\" "
            "end_decided_by: \"start\" tier: 1");
}

TEST(PolicyTest, ALongChainHasFewTiers) {
  std::vector<Gap> gaps = {{"z", "0", 0, 5}};
  for (int i = 1; i < 1000; ++i)
    gaps.push_back({std::to_string(i - 1), std::to_string(i), 1, 3});
  const v1::AnalyzeResponse answer =
      *Analyze(gaps, "method: METHOD_SUBSET policies: true");
  int tiers = 0;
  for (const v1::Window& window : answer.windows())
    tiers = std::max(tiers, window.policy().tier());
  EXPECT_GE(tiers, 10);
  EXPECT_LE(tiers, 11);
}

}  // namespace
}  // namespace leeway
