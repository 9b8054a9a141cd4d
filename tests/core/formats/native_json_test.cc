#include <google/protobuf/util/json_util.h>

#include <bit>
#include <cmath>
#include <random>

#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"
#include "gtest/gtest.h"
#include "tests/core/formats/support.h"

namespace leeway::formats {
namespace {

// A file whose one constraint, on line 2, has these further members.
std::string WithMembers(std::string_view members) {
  return Concat("{\"constraints\": [\n{\"source\": \"z\", \"target\": \"a\", ",
                members, "}]}");
}

TEST(NativeJson, ReadsEveryField) {
  const auto read = Read(Sample("native.json"));
  ASSERT_TRUE(read.ok()) << read.status();
  EXPECT_EQ(Outline(read->network()),
            "start | load@crane départ@truck | start>load[0,30] "
            "load>départ[12.5,]'lashing' | end: 120");
  EXPECT_EQ(read->network().events(0).weight(), 2);
  EXPECT_EQ(read->network().events(0).min_width(), 5);
  EXPECT_FALSE(read->network().events(1).has_weight());
}

TEST(NativeJson, AnEmptyObjectIsAnEmptyNetwork) {
  EXPECT_EQ(OutlineOf("{}"), "z | |");
  EXPECT_TRUE(Read("{}")->has_network());
}

TEST(NativeJson, TakesNullsQuotedNumbersAndInfinities) {
  EXPECT_EQ(OutlineOf(R"({"origin": null, "events": null, "horizon": null})"),
            "z | |");
  EXPECT_EQ(OutlineOf(WithMembers(R"("min": "1e2", "max": null)")),
            "z | | z>a[100,]");
  EXPECT_EQ(OutlineOf(WithMembers(R"("min": "-Infinity", "max": Infinity)")),
            "z | | z>a[,]");
}

TEST(NativeJson, ReadsWhatProtobufPrintsBitForBit) {
  v1::Network network = Read(Sample("native.json"))->network();
  network.mutable_horizon()->set_factor(1.5);
  std::mt19937_64 random(1);
  while (network.constraints_size() < 2000) {
    const auto value = std::bit_cast<double>(random());
    if (!std::isfinite(value)) continue;
    v1::Constraint& constraint = *network.add_constraints();
    constraint = network.constraints(0);
    constraint.set_label("<\"\\\n\t\u2028😀>");
    constraint.set_min(value);
    constraint.set_max(static_cast<double>(random() >> random() % 64));
  }
  for (const bool snake_case : {false, true}) {
    google::protobuf::util::JsonPrintOptions options;
    options.preserve_proto_field_names = snake_case;
    options.always_print_primitive_fields = snake_case;
    std::string json;
    ASSERT_TRUE(MessageToJsonString(network, &json, options).ok());
    const auto read = Read(json);
    ASSERT_TRUE(read.ok()) << read.status();
    EXPECT_TRUE(read->network().SerializeAsString() ==
                network.SerializeAsString());
  }
}

TEST(NativeJson, RefusesBadNumbers) {
  ExpectRefused(WithMembers(R"("min": NaN)"), "NOT_A_NUMBER",
                "plan:2: constraints[0].min: \"NaN\"");
  ExpectRefused(WithMembers(R"("max": "NaN")"), "NOT_A_NUMBER", "[0].max");
  ExpectRefused(WithMembers(R"("max": 1e999)"), "NUMBER_OUT_OF_RANGE",
                "plan:2: \"max\": \"1e999\"");
  ExpectRefused(WithMembers(R"("max": 1e-999)"), "NUMBER_OUT_OF_RANGE",
                "1e-999");
  ExpectRefused(WithMembers(R"("max": 9007199254740993)"),
                "NUMBER_OUT_OF_RANGE", "too many digits");
  ExpectRefused(WithMembers(R"("min": Infinity)"), "NUMBER_OUT_OF_RANGE",
                "at least +inf");
  ExpectRefused(WithMembers(R"("max": "2026-03-01")"), "NOT_A_NUMBER", "date");
  ExpectRefused(WithMembers(R"("max": true)"), "MALFORMED_FILE",
                "must be a number");
  ExpectRefused(R"({"events": [{"name": "a", "weight": -1}]})",
                "NUMBER_OUT_OF_RANGE", "events[0].weight");
}

TEST(NativeJson, RefusesBadKeys) {
  ExpectRefused(WithMembers(R"("mx": 3)"), "UNKNOWN_KEY",
                "plan:2: unknown key \"mx\" in constraints[0]");
  ExpectRefused(R"({"constraint": []})", "UNKNOWN_KEY", "\"constraint\"");
  ExpectRefused(WithMembers(R"("max": 3, "max": 4)"), "DUPLICATE_KEY",
                "plan:2: the key \"max\"");
  ExpectRefused(R"({"events": [], "events": []})", "DUPLICATE_KEY", "events");
  ExpectRefused(R"({"events": [{"name": "a", "minWidth": 1, "min_width": 2}]})",
                "DUPLICATE_KEY", "min_width");
  ExpectRefused(R"({"constraints": [{"source": "a"}]})", "MALFORMED_FILE",
                "constraints[0].target is missing");
  ExpectRefused(R"({"horizon": {"end": 3, "factor": 2}})", "MALFORMED_FILE",
                "exactly one");
}

TEST(NativeJson, RefusesBadShapes) {
  ExpectRefused("[]", "MALFORMED_FILE", "one JSON object");
  ExpectRefused(R"({"events": ["a"]})", "MALFORMED_FILE",
                "events[0] must be an object");
  ExpectRefused(R"({"events": {}})", "MALFORMED_FILE", "must be an array");
  ExpectRefused("{}\n{}", "MALFORMED_FILE", "plan:2: invalid JSON");
  ExpectRefused(WithMembers(""), "MALFORMED_FILE", "remove the comma");
  ExpectRefused("{ // plan\n}", "MALFORMED_FILE", "no comments");
}

TEST(NativeJson, RefusesBadEvents) {
  const std::string sample = Sample("native.json");
  ExpectRefused(Replaced(sample, R"("target": "load")", R"("target": "lod")"),
                "UNKNOWN_EVENT", "plan:9: unknown event \"lod\"");
  ExpectRefused(Replaced(sample, R"("name": "départ")", R"("name": "load")"),
                "DUPLICATE_EVENT", "plan:6: the event \"load\"");
  ExpectRefused(R"({"events": [{"name": ""}]})", "EMPTY_NAME", "plan:1:");
  ExpectRefused(R"({"events": [{"name": "\udc00"}]})", "BAD_ENCODING",
                "escape");
}

TEST(NativeJson, EventsMayFollowTheConstraints) {
  EXPECT_EQ(OutlineOf(R"({"constraints": [{"source": "s", "target": 7.0}],
                          "events": [{"name": "7"}], "origin": "s"})"),
            "s | 7 | s>7[,]");
}

}  // namespace
}  // namespace leeway::formats
