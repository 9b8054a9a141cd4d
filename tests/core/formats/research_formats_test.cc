#include "gtest/gtest.h"
#include "tests/core/formats/support.h"

namespace leeway::formats {
namespace {

constexpr char kContingentWarning[] = "controllability is not checked";

std::string Edited(std::string_view sample, std::string_view from,
                   std::string_view to) {
  return Replaced(Sample(sample), from, to);
}

bool Warns(std::string_view content, std::string_view part) {
  return WarningsOf(content).find(part) != std::string::npos;
}

TEST(Dimacs, PlainArcsBoundHeadMinusTail) {
  EXPECT_EQ(OutlineOf(Sample("plain.dimacs")),
            "1 | 2 3 | 1>2[,30] 2>1[,0] 3>2[,-12.5]");
}

TEST(Dimacs, MultiAgentArcsAndRefinementsBoundTailMinusHead) {
  EXPECT_EQ(OutlineOf(Sample("agents.dimacs")),
            "z | load@0 leave | z>load[,30] leave>load[,-12] load>z[,0]");
}

TEST(Dimacs, ChecksItsCounts) {
  ExpectRefused(Edited("plain.dimacs", "sp 3 4", "sp 3 5"), "TRUNCATED_FILE",
                "plan:6: the file ends before arc 5 of the 5");
  ExpectRefused(Edited("plain.dimacs", "sp 3 4", "sp 3 3"), "MALFORMED_FILE",
                "plan:2: the file announces 3 arcs but holds 4");
  ExpectRefused(Edited("agents.dimacs", "c <refine> 3 1 0\n", ""),
                "TRUNCATED_FILE", "refinement 2");
  ExpectRefused("c <num_agents> 1\np sp 2 1\na 1 2 inf\n", "TRUNCATED_FILE",
                "<num_refinements>");
  ExpectRefused(
      "c <num_agents> 1\nc <num_structural_constraints> 1\np sp 2 1\na 1 2 3\n",
      "TRUNCATED_FILE", "<num_refinements>");
}

TEST(Dimacs, RefusesBadLines) {
  ExpectRefused(Edited("plain.dimacs", "a 1 2 30", "a 1 4 30"), "UNKNOWN_EVENT",
                "plan:3: unknown vertex 4");
  ExpectRefused(Edited("plain.dimacs", "30", "nan"), "NOT_A_NUMBER", "plan:3:");
  ExpectRefused(Edited("plain.dimacs", "30", "1e999"), "NUMBER_OUT_OF_RANGE",
                "plan:3:");
  ExpectRefused(Edited("plain.dimacs", "30", "3 0"), "MALFORMED_FILE",
                "plan:3: unexpected \"0\"");
  ExpectRefused(Edited("plain.dimacs", " 30", ""), "MALFORMED_FILE",
                "plan:3: the line ends before the arc's weight");
  ExpectRefused(Edited("agents.dimacs", "leave", "load"), "MALFORMED_FILE",
                "two owners");
  ExpectRefused("c <label> 1 a\nc <label> 2 a\np sp 2 0\n", "DUPLICATE_EVENT",
                "plan:2:");
  ExpectRefused(Edited("agents.dimacs", "0 load", "0 lod"), "UNKNOWN_EVENT",
                "plan:5:");
}

TEST(Heatlab, ReadsDomainsOwnersAndContingentLinks) {
  const std::string sample = Sample("heatlab.json");
  EXPECT_EQ(OutlineOf(sample),
            "0 | 2@0 1 | 0>2[0,30]'domain' 2>1[3,7]'contingent link' 0>1[4,]");
  EXPECT_TRUE(Warns(sample, kContingentWarning));
  ExpectRefused(Replaced(sample, "\"min_duration\": 3", "\"min\": 3"),
                "MALFORMED_FILE", "constraints[0].min_duration is missing");
  ExpectRefused(Replaced(sample, "\"first_node\": 2", "\"first_node\": 9"),
                "UNKNOWN_EVENT", "plan:6:");
}

TEST(NodeLink, ReadsLinksOrEdges) {
  const std::string sample = Sample("node-link.json");
  EXPECT_EQ(OutlineOf(sample),
            "0 | 2 1 | 0>1[,30] 1>0[,0] 2>1[,-4]'contingent link'");
  EXPECT_EQ(OutlineOf(Replaced(sample, "links", "edges")), OutlineOf(sample));
  ExpectRefused(Replaced(sample, "\"directed\": true", "\"directed\": false"),
                "UNSUPPORTED_CONTENT", "undirected");
}

TEST(Graphml, PutsEveryEventAtOrAfterZ) {
  EXPECT_EQ(OutlineOf(Sample("cstnu.graphml")),
            "Z | A C | Z>A[,30] A>C[2,]'contingent link' "
            "C>A[-5,]'contingent link' "
            "Z>A[0,]'implied by GraphML: at or after Z' "
            "Z>C[0,]'implied by GraphML: at or after Z'");
  EXPECT_TRUE(Warns(Sample("cstnu.graphml"), kContingentWarning));
}

TEST(Graphml, FindsKeysByNameAndTextInPieces) {
  const std::string sample = Sample("cstnu.graphml");
  const std::string aliased =
      Replaced(Replaced(sample, "key=\"Value\"", "key=\"d0\""), "id=\"Value\"",
               R"(id="d0" attr.name="Value")");
  EXPECT_EQ(OutlineOf(aliased), OutlineOf(sample));
  EXPECT_EQ(OutlineOf(Replaced(sample, ">30<", "> 3<!-- -->0 <")),
            OutlineOf(sample));
}

TEST(Graphml, RefusesWhatItWouldMisread) {
  const auto with_node = [](std::string_view inner) {
    return Edited("cstnu.graphml", "<node id=\"A\"/>",
                  "<node id=\"A\">" + std::string(inner) + "</node>");
  };
  ExpectRefused(with_node("<data key=\"Obs\">p</data>"), "UNSUPPORTED_CONTENT",
                "plan:6: conditional networks");
  ExpectRefused(with_node("<data key=\"Label\">¬p</data>"),
                "UNSUPPORTED_CONTENT", "node \"A\" has Label");
  EXPECT_TRUE(Read(with_node("<data key=\"Label\">⊡</data>")).ok());
  ExpectRefused(with_node("<graph/>"), "UNSUPPORTED_CONTENT", "nested");
  ExpectRefused(
      Edited("cstnu.graphml", "\"Value\">30", "\"LabeledValues\">(3)"),
      "UNSUPPORTED_CONTENT", "conditional");
  ExpectRefused(Edited("cstnu.graphml", "\"directed", "\"undirected"),
                "UNSUPPORTED_CONTENT", "undirected");
  ExpectRefused(Edited("cstnu.graphml", "Value\">", "weight\">"),
                "UNSUPPORTED_CONTENT", "no edge has a Value");
  ExpectRefused(Edited("cstnu.graphml", ">30<", ">NaN<"), "NOT_A_NUMBER",
                "plan:9:");
}

TEST(Graphml, ExpandsNoEntity) {
  for (const char* entity : {"\"30\"", "SYSTEM \"bound.txt\""}) {
    const std::string doctype =
        std::string("?>\n<!DOCTYPE graphml [<!ENTITY w ") + entity + ">]>";
    ExpectRefused(
        Replaced(Edited("cstnu.graphml", "?>", doctype), ">30<", ">&w;<"),
        "UNSUPPORTED_CONTENT", "plan:2: XML entities");
  }
}

TEST(Hunsberger, ReadsQuotedNamesAndLinks) {
  EXPECT_EQ(OutlineOf(Sample("hunsberger.stnu")),
            "Z | A C 1 | Z>A[,30] A>Z[,0] A>C 1[2,5]'contingent link'");
  ExpectRefused(Edited("hunsberger.stnu", "A 0 'Z'\n", ""), "TRUNCATED_FILE",
                "edge 2");
  ExpectRefused(Edited("hunsberger.stnu", "A 0", "B 0"), "UNKNOWN_EVENT",
                "plan:13:");
  ExpectRefused(Edited("hunsberger.stnu", "STNU", "CSTN"),
                "UNSUPPORTED_CONTENT", "\"CSTN\"");
}

TEST(Progen, ReadsLagsAndResources) {
  const auto read = Read(Sample("lags.sch"));
  ASSERT_TRUE(read.ok()) << read.status();
  EXPECT_EQ(Outline(read->network()),
            "0 | 1 2 3 | 0>1[0,] 0>2[0,] 1>3[4,] 2>1[-6,] 2>3[3,]");
  EXPECT_EQ(Outline(read->plan().network()), Outline(read->network()));
  EXPECT_EQ(read->plan().activities(1).ShortDebugString(),
            R"(name: "1" duration: 4 demands { resource: "R1" amount: 2 })");
  EXPECT_EQ(read->plan().resources(0).capacity(), 2);
  EXPECT_TRUE(Warns(Sample("lags.sch"), "ignores resources"));
  ExpectRefused(Edited("lags.sch", "1 1 1 3 [4]", "1 2 1 3 [4 5]"),
                "UNSUPPORTED_CONTENT", "plan:3: activity 1 has several modes");
  ExpectRefused(Edited("lags.sch", "1 1 1 3", "1 1 1 4"), "NUMBER_OUT_OF_RANGE",
                "plan:3: a successor");
}

TEST(Psplib, ReadsPrecedencesHorizonAndRenewableResources) {
  const auto read = Read(Sample("project.sm"));
  ASSERT_TRUE(read.ok()) << read.status();
  EXPECT_EQ(Outline(read->network()),
            "1 | 2 3 4 | 1>2[0,] 1>3[0,] 2>4[4,] 3>4[3,] | end: 20");
  EXPECT_EQ(Outline(read->plan().network()), "1 | 2 3 4 | | end: 20");
  EXPECT_EQ(read->plan().precedences_size(), 4);
  ASSERT_EQ(read->plan().resources_size(), 1);
  EXPECT_EQ(read->plan().resources(0).capacity(), 2);
  EXPECT_EQ(read->plan().activities(2).demands_size(), 1);
  ExpectRefused(Edited("project.sm", "):  4", "):  5"), "MALFORMED_FILE",
                "the successors of activity 5");
}

TEST(JobShop, ChainsRoutesAndMachineOrders) {
  EXPECT_EQ(OutlineOf(Sample("shop.jsp")),
            "z | 0 1 2 3 end | z>0[0,]'job 0' 0>1[3,]'job 0' 1>end[2,]'job 0' "
            "z>2[0,]'job 1' 2>3[4,]'job 1' 3>end[1,]'job 1' "
            "z>0[0,]'machine 0' 0>3[3,]'machine 0' "
            "z>2[0,]'machine 1' 2>1[4,]'machine 1'");
  ExpectRefused(Edited("shop.jsp", "\n0 3\n2 1", "\n0 1\n2 3"),
                "MALFORMED_FILE", "plan:5: operation 1");
  ExpectRefused(Edited("shop.jsp", "6\n0 3\n2 1\n", ""), "TRUNCATED_FILE",
                "machine orders");
}

}  // namespace
}  // namespace leeway::formats
