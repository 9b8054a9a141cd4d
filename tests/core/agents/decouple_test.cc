#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>

#include "benchmarks/family_message.h"
#include "tests/core/agents/support.h"
#include "tests/core/engine/networks.h"

namespace leeway {
namespace {

v1::DecoupleResponse Decoupled(const v1::Network& network,
                               const std::string& options = "") {
  v1::DecoupleRequest request;
  *request.mutable_network() = network;
  *request.mutable_options() = Parse<v1::AnalyzeOptions>(options);
  const absl::StatusOr<v1::DecoupleResponse> response =
      Engine().Decouple(request);
  EXPECT_TRUE(response.ok()) << response.status();
  return response.value_or(v1::DecoupleResponse());
}

// Each agent fixes its events one by one, seeing only its own network.
void Simulate(Random& random, const v1::Network& whole,
              const v1::DecoupleResponse& response, int runs,
              double tolerance) {
  std::vector<PlainNetwork> parts;
  for (const v1::AgentNetwork& agent : response.agents()) {
    ASSERT_TRUE(parts.emplace_back(agent.network()).consistent());
  }
  for (int run = 0; run < runs; ++run) {
    std::map<std::string, double> times = {
        {whole.has_origin() ? whole.origin() : "z", 0}};
    for (int agent = 0; agent < response.agents_size(); ++agent) {
      PlainNetwork own = parts[agent];
      std::vector<int> order(own.size() - 1);
      std::iota(order.begin(), order.end(), 1);
      random.Shuffle(order);
      const int habit = random.Below(4);
      for (const int event : order) {
        const double time = habit == 0   ? own.earliest(event)
                            : habit == 1 ? own.latest(event)
                                         : own.PickTime(random, event);
        own.Fix(event, time);
        times[response.agents(agent).network().events(event - 1).name()] = time;
      }
    }
    for (const v1::Constraint& constraint : whole.constraints()) {
      const double gap =
          times.at(constraint.target()) - times.at(constraint.source());
      ASSERT_TRUE(
          (!constraint.has_min() || gap >= constraint.min() - tolerance) &&
          (!constraint.has_max() || gap <= constraint.max() + tolerance))
          << gap << " breaks " << constraint.ShortDebugString();
    }
  }
}

// What an agent finds when it analyses its network alone.
double AloneValue(const v1::AgentNetwork& agent, const std::string& options) {
  auto parsed = Parse<v1::AnalyzeOptions>(options);
  for (const v1::Constraint& constraint : agent.network().constraints()) {
    if (constraint.label() == "agreed with other agents")
      parsed.add_keep(constraint.target());
  }
  const v1::AnalyzeResponse alone = Analyzed(agent.network(), parsed);
  EXPECT_TRUE(alone.consistent());
  return alone.improved().value();
}

TEST(DecoupleTest, AgentsNeverConflictAndTheirPartsAddUp) {
  Random random(1);
  int answered = 0;
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const v1::Network network =
        RandomNetwork(random, random.Between(1, 12), RandomStyle(random));
    const std::string options =
        round % 2 == 0 ? "method: METHOD_CONCURRENT" : "method: METHOD_BEST";
    const v1::DecoupleResponse response = Decoupled(network, options);
    if (!response.analysis().consistent()) continue;
    ++answered;
    double sum = 0;
    for (const v1::AgentNetwork& agent : response.agents()) {
      ASSERT_EQ(AloneValue(agent, options), agent.flexibility());
      sum += agent.flexibility();
    }
    ASSERT_EQ(sum, response.analysis().improved().value());
    ASSERT_NO_FATAL_FAILURE(Simulate(random, network, response, 8, kNoise));
  }
  EXPECT_GT(answered, 200);
}

TEST(DecoupleTest, HoldsWithEveryMethodFairnessAndRoundedNumbers) {
  const char* const kMethods[] = {"CONCURRENT", "RIGID", "TIGHT",
                                  "GREEDY",     "BEST",  "SUBSET"};
  const char* const kFairness[] = {"UNSPECIFIED", "EVENTS", "AGENTS"};
  Random random(2);
  for (int round = 0; round < 180; ++round) {
    SCOPED_TRACE(round);
    const v1::Network network =
        RandomNetwork(random, random.Between(2, 12),
                      {.agents = 3, .denominator = round % 5 == 0 ? 3.0 : 1.0});
    const v1::DecoupleResponse response = Decoupled(
        network, std::string("method: METHOD_") + kMethods[round % 6] +
                     " fairness: FAIRNESS_" + kFairness[round / 6 % 3]);
    ASSERT_TRUE(response.analysis().consistent());
    for (const v1::AgentNetwork& agent : response.agents()) {
      ASSERT_GE(AloneValue(agent, "method: METHOD_BEST"),
                agent.flexibility() - kNoise);
    }
    ASSERT_NO_FATAL_FAILURE(Simulate(random, network, response, 4, 1e-8));
  }
}

// For agents of at most 20 events, whose best subset is proven.
void CheckBothMethods(Random& random, const v1::Network& network) {
  for (const char* options :
       {"method: METHOD_CONCURRENT", "method: METHOD_BEST"}) {
    const v1::DecoupleResponse response = Decoupled(network, options);
    double sum = 0;
    for (const v1::AgentNetwork& agent : response.agents()) {
      EXPECT_EQ(AloneValue(agent, options), agent.flexibility());
      sum += agent.flexibility();
    }
    EXPECT_EQ(sum, response.analysis().improved().value());
    EXPECT_EQ(PlainNetwork(network).CheckWindows(response.analysis().windows()),
              "");
    Simulate(random, network, response, 10, kNoise);
  }
}

TEST(DecoupleTest, AgentsOfGeneratedNetworksNeverConflict) {
  Random random(4);
  for (const std::string& family : FamilyNames()) {
    SCOPED_TRACE(family);
    GeneratedNetwork generated = *Generate(family, 80, 1);
    generated.events_per_agent = 20;
    CheckBothMethods(random, ToMessage(generated));
  }
}

TEST(DecoupleTest, AgentsOfThePublicNetworksNeverConflict) {
  const std::filesystem::path folder = "../shared/data/bdh-agent-problems";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "no " << folder;
  Random random(3);
  for (const char* name :
       {"2_10_50_50_0", "2_10_50_50_1", "4_10_50_150_0", "8_10_50_350_1",
        "12_10_50_550_2", "20_10_50_950_0"}) {
    SCOPED_TRACE(name);
    std::ostringstream content;
    content << std::ifstream(folder / (std::string(name) + ".dimacs")).rdbuf();
    v1::ReadNetworkRequest request;
    request.set_content(content.str());
    CheckBothMethods(random, Engine().ReadNetwork(request).value().network());
  }
}

TEST(DecoupleTest, GivesOnlyTheBoundsThatAreNeededAndNoOtherNames) {
  v1::Network network = NetworkOf({{"start", "load", 0, 10},
                                   {"load", "leave", 2},
                                   {"start", "leave", 10, 20},
                                   {"leave", "spare"}});
  network.MergeFrom(Parse<v1::Network>(R"(
      origin: "start" horizon { factor: 3 }
      events { name: "load" agent: "dock" weight: 2 }
      events { name: "leave" agent: "truck" min_width: 1 }
      events { name: "spare" })"));
  const v1::DecoupleResponse response = Decoupled(network);
  ASSERT_EQ(response.agents_size(), 3);
  EXPECT_EQ(response.agents(0).network().DebugString(), Parse<v1::Network>(R"(
      origin: "start" horizon { end: 30 }
      events { name: "load" agent: "dock" weight: 2 }
      constraints { source: "start" target: "load" min: 0 max: 10
                    label: "start to load" }
      constraints { source: "start" target: "load" max: 10
                    label: "agreed with other agents" })")
                                                            .DebugString());
  const v1::Network& truck = response.agents(1).network();
  EXPECT_EQ(truck.events(0).min_width(), 1);
  EXPECT_EQ(truck.constraints(1).min(), 12);
  EXPECT_FALSE(truck.constraints(1).has_max());
  EXPECT_EQ(truck.DebugString().find("load"), std::string::npos);
  EXPECT_EQ(response.agents(2).agent(), "");
  EXPECT_EQ(response.agents(2).flexibility(), 30);
}

TEST(DecoupleTest, LeavesSlackThatTheWindowsDoNotUse) {
  // The windows of a and b are 1 wide together, but the pair can slide.
  v1::Network network =
      NetworkOf({{"a", "b", 0, 1}, {"b", "c", 0}, {"z", "c", 90, 100}});
  network.MergeFrom(Parse<v1::Network>(R"(
      horizon { end: 100 } events { name: "a" agent: "one" }
      events { name: "b" agent: "one" } events { name: "c" agent: "two" })"));
  const PlainNetwork one(Decoupled(network).agents(0).network());
  EXPECT_EQ(one.earliest(2), 0);
  EXPECT_EQ(one.latest(2), 90);
}

TEST(DecoupleTest, AnInconsistentNetworkIsNotSplit) {
  const v1::DecoupleResponse response =
      Decoupled(NetworkOf({{"z", "a", 2, 1}}));
  EXPECT_EQ(response.analysis().conflict_size(), 1);
  EXPECT_TRUE(response.agents().empty());
}

}  // namespace
}  // namespace leeway
