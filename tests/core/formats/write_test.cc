#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "absl/strings/str_join.h"
#include "core/base/random.h"
#include "core/formats/text/strings.h"
#include "gtest/gtest.h"
#include "tests/core/formats/support.h"

namespace leeway::formats {
namespace {

constexpr v1::Format kWritable[] = {v1::FORMAT_JSON, v1::FORMAT_CSV,
                                    v1::FORMAT_DIMACS, v1::FORMAT_GRAPHML};

absl::StatusOr<v1::WriteNetworkResponse> Write(const v1::Network& network,
                                               v1::Format format) {
  v1::WriteNetworkRequest request;
  *request.mutable_network() = network;
  request.set_format(format);
  return Engine().WriteNetwork(request);
}

v1::Network NetworkIn(std::string_view content) {
  return Read(content).value().network();
}

v1::Network RoundTrip(const v1::Network& network, v1::Format format) {
  return NetworkIn(Write(network, format).value().content());
}

std::string Warnings(const v1::Network& network, v1::Format format) {
  return absl::StrJoin(Write(network, format).value().warnings(), "\n");
}

// The metrics and each event's range and fate, in order but without names.
std::string Answer(const v1::Network& network, v1::Method method) {
  v1::AnalyzeRequest request;
  *request.mutable_network() = network;
  request.mutable_options()->set_method(method);
  const auto analysis = Engine().Analyze(request);
  if (!analysis.ok()) return absl::StatusCodeToString(analysis.status().code());
  std::string answer =
      Concat(analysis->consistent() ? "" : "conflict ", analysis->naive(), " ",
             analysis->concurrent(), " ", analysis->improved().value());
  for (const v1::Window& window : analysis->windows()) {
    answer += Concat(window.kept() ? " +" : " -", window.earliest(), ":",
                     window.latest());
  }
  return answer;
}

// Awkward names, events before the origin, isolated events, either horizon.
v1::Network RandomNetwork(Random& random) {
  std::vector<std::string> names = {
      "z",   "Z",     "a b", "a_b", " a",  "=1+1", "'=a",    "-1", "<&\">",
      "a\n", "a,b;c", "1",   "#",   "é\t", "z_2",  "source", " "};
  random.Shuffle(names);
  names.resize(random.Between(1, 8));
  v1::Network network;
  network.set_origin(names[0]);
  std::vector<int> times = {0};
  for (size_t i = 1; i < names.size(); ++i) {
    v1::Event& event = *network.add_events();
    event.set_name(names[i]);
    event.set_agent(names[random.Below(2)]);
    times.push_back(random.Between(0, 20));
  }
  for (int i = random.Below(14); i > 0; --i) {
    const int source = random.Below(static_cast<int>(names.size()));
    const int target = random.Below(static_cast<int>(names.size()));
    const int gap = times[target] - times[source];
    v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source(names[source]);
    constraint.set_target(names[target]);
    constraint.set_label(names[target]);
    if (random.Below(4) > 0) constraint.set_min(gap - random.Below(40) / 8.0);
    if (random.Below(4) > 0) constraint.set_max(gap + random.Between(-1, 9));
  }
  if (const int kind = random.Below(5); kind > 0) {
    v1::Horizon& horizon = *network.mutable_horizon();
    horizon.set_start(kind % 2 == 0 ? 0 : -5);
    kind > 2 ? horizon.set_end(30) : horizon.set_factor(1.5);
  }
  return network;
}

TEST(Write, RoundTripsKeepTheAnswer) {
  Random random(1);
  int answered = 0;
  for (int round = 0; round < 300; ++round) {
    const v1::Network network = RandomNetwork(random);
    const std::string answer = Answer(network, v1::METHOD_GREEDY);
    answered += IsDigit(answer[0]) ? 1 : 0;
    for (const v1::Format format : kWritable) {
      // A factor that only the horizon's start makes impossible has no end.
      if (Warnings(network, format).find("no plan") != std::string::npos) {
        EXPECT_TRUE(answer.starts_with("conflict"));
        continue;
      }
      ASSERT_EQ(Answer(RoundTrip(network, format), v1::METHOD_GREEDY), answer)
          << Outline(network) << "\n"
          << Write(network, format)->content();
    }
  }
  EXPECT_GT(answered, 150);
}

TEST(Write, RoundTripsKeepTheAnswerOnThePublicData) {
  const std::filesystem::path folder = "../shared/data";
  std::ifstream table(folder / "expected.tsv");
  if (!table) GTEST_SKIP() << "../shared is missing";
  std::string row;
  std::getline(table, row);
  int files = 0;
  for (; std::getline(table, row); ++files) {
    const size_t tab = row.find('\t');
    std::ifstream file(folder / row.substr(0, tab), std::ios::binary);
    v1::Network network =
        NetworkIn(std::string(std::istreambuf_iterator<char>(file), {}));
    if (row[tab + 1] != '\t') {
      network.mutable_horizon()->set_end(std::stod(row.substr(tab + 1)));
    }
    const std::string answer = Answer(network, v1::METHOD_CONCURRENT);
    for (const v1::Format format : kWritable) {
      EXPECT_TRUE(Answer(RoundTrip(network, format), v1::METHOD_CONCURRENT) ==
                  answer)
          << row << " as " << v1::Format_Name(format);
    }
  }
  EXPECT_GT(files, 0);
}

TEST(Write, JsonHoldsEverything) {
  const std::string sample = Sample("native.json");
  EXPECT_EQ(Write(NetworkIn(sample), v1::FORMAT_UNSPECIFIED)->content(),
            sample);
  EXPECT_EQ(Warnings(NetworkIn(sample), v1::FORMAT_JSON), "");
}

TEST(Write, NumbersComeBackBitForBit) {
  v1::Network network = NetworkIn("source,target\nz,a\n");
  for (const double value :
       {1.0 / 3, 0.1 + 0.2, 1.234, 1e-12, 5e-324, 1797724800000.0, 0x1p53}) {
    network.mutable_constraints(0)->set_max(value);
    for (const v1::Format format : kWritable) {
      EXPECT_EQ(RoundTrip(network, format).constraints(0).max(), value);
    }
  }
}

TEST(Write, CsvOfATableIsThatTable) {
  const std::string table = Sample("table.csv");
  EXPECT_EQ(Write(NetworkIn(table), v1::FORMAT_CSV)->content(), table);
  EXPECT_EQ(Warnings(NetworkIn(table), v1::FORMAT_CSV), "");
}

TEST(Write, CsvHoldsNoFormulaAndGivesTheNameBack) {
  const v1::Network network = NetworkIn(
      R"({"constraints": [{"source": "z", "target": "=a", "min": -1,
                           "label": "@b"}]})");
  EXPECT_EQ(Write(network, v1::FORMAT_CSV)->content(),
            "source,target,min,max,label\nz,'=a,-1,,'@b\n");
  EXPECT_EQ(Outline(RoundTrip(network, v1::FORMAT_CSV)), Outline(network));
}

TEST(Write, SaysWhatAFormatCannotHold) {
  const v1::Network network = NetworkIn(Sample("native.json"));
  const auto expect = [&](v1::Format format,
                          std::initializer_list<const char*> parts) {
    const std::string warnings = Warnings(network, format);
    for (const char* part : parts) {
      EXPECT_NE(warnings.find(part), std::string::npos) << warnings;
    }
    EXPECT_EQ(Write(network, format)->warnings_size(), parts.size())
        << warnings;
  };
  expect(v1::FORMAT_CSV, {"no weights", "no minimum widths", "no horizon",
                          "no agents", "\"start\" is written as \"z\""});
  expect(v1::FORMAT_DIMACS,
         {"no weights", "no minimum widths", "no horizon", "no labels"});
  expect(v1::FORMAT_GRAPHML,
         {"no weights", "no minimum widths", "no horizon", "no agents",
          "no labels", "\"start\" is written as \"Z\"", "fractions"});
}

TEST(Write, DimacsKeepsAgentsAndReplacesSpaces) {
  const v1::Network network = NetworkIn(
      R"({"origin": "t0", "events": [{"name": "a b", "agent": "crane 1"},
                                     {"name": "z"}, {"name": "a_b"}]})");
  EXPECT_EQ(Outline(RoundTrip(network, v1::FORMAT_DIMACS)),
            "t0 | a_b_2@crane_1 z_3 a_b |");
}

TEST(Write, GraphmlDoesNotPushEventsBehindTheOrigin) {
  const v1::Network network = NetworkIn("source,target,min,max\nz,a,-5,-1\n");
  EXPECT_EQ(Outline(RoundTrip(network, v1::FORMAT_GRAPHML)),
            "z | a | z>a[,-1] a>z[,5]");
  EXPECT_NE(Warnings(network, v1::FORMAT_GRAPHML).find("precede the origin"),
            std::string::npos);
}

TEST(Write, RefusesABadNetworkOrFormat) {
  v1::Network network = NetworkIn(Sample("native.json"));
  ExpectError(Write(network, v1::FORMAT_PSPLIB).status(), "UNKNOWN_FORMAT",
              "can be written");
  network.mutable_constraints(1)->set_max(std::nan(""));
  ExpectError(Write(network, v1::FORMAT_JSON).status(), "NOT_A_NUMBER",
              "network.constraints[1].max");
}

}  // namespace
}  // namespace leeway::formats
