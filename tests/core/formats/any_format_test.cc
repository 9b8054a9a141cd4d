// What holds for files of every format.

#include <string>

#include "core/formats/format_names.h"
#include "core/formats/read.h"
#include "gtest/gtest.h"
#include "tests/core/formats/support.h"

namespace leeway::formats {
namespace {

// The samples' only character beyond ASCII is "é", which is 0xE9 in both
// Unicode and Windows-1252.
std::string InWindows1252(std::string text) {
  for (size_t at = 0; (at = text.find("é")) != std::string::npos;) {
    text.replace(at, 2, "\xE9");
  }
  return text;
}

std::string Widened(const std::string& text, size_t unit, bool big_endian) {
  std::string wide;
  for (const char c : InWindows1252(text)) {
    wide.append(unit, '\0');
    wide[wide.size() - (big_endian ? 1 : unit)] = c;
  }
  return wide;
}

struct SampleFile {
  const char* name;
  v1::Format format;
};

void PrintTo(const SampleFile& file, std::ostream* out) { *out << file.name; }

class AnyFormat : public testing::TestWithParam<SampleFile> {
 protected:
  void ExpectSame(const std::string& saved) {
    EXPECT_EQ(OutlineOf(saved), Outline(Read(text_).value().network()));
  }

  const std::string text_ = Sample(GetParam().name);
};

INSTANTIATE_TEST_SUITE_P(
    Samples, AnyFormat,
    testing::Values(SampleFile{"native.json", v1::FORMAT_JSON},
                    SampleFile{"table.csv", v1::FORMAT_CSV},
                    SampleFile{"plain.dimacs", v1::FORMAT_DIMACS},
                    SampleFile{"agents.dimacs", v1::FORMAT_DIMACS},
                    SampleFile{"heatlab.json", v1::FORMAT_HEATLAB},
                    SampleFile{"node-link.json", v1::FORMAT_NODE_LINK},
                    SampleFile{"cstnu.graphml", v1::FORMAT_GRAPHML},
                    SampleFile{"hunsberger.stnu", v1::FORMAT_HUNSBERGER},
                    SampleFile{"lags.sch", v1::FORMAT_PROGEN},
                    SampleFile{"project.sm", v1::FORMAT_PSPLIB},
                    SampleFile{"shop.jsp", v1::FORMAT_JOB_SHOP}));

TEST_P(AnyFormat, IsToldFromItsContent) {
  EXPECT_EQ(Read(text_).value().format(), GetParam().format);
}

TEST_P(AnyFormat, IsNoOtherFormat) {
  for (const std::string& name : FormatNames()) {
    const v1::Format format = FormatFromName(name).value();
    EXPECT_EQ(Read(text_, format).ok(), format == GetParam().format) << name;
  }
}

TEST_P(AnyFormat, Utf8ByteOrderMark) { ExpectSame("\xEF\xBB\xBF" + text_); }

TEST_P(AnyFormat, Utf16) {
  ExpectSame("\xFF\xFE" + Widened(text_, 2, false));
  ExpectSame("\xFE\xFF" + Widened(text_, 2, true));
  ExpectSame(Widened(text_, 2, false));
  ExpectSame(Widened(text_, 2, true));
}

TEST_P(AnyFormat, Utf32) {
  ExpectSame(std::string("\xFF\xFE\0\0", 4) + Widened(text_, 4, false));
  ExpectSame(Widened(text_, 4, true));
}

TEST_P(AnyFormat, Windows1252) { ExpectSame(InWindows1252(text_)); }

TEST_P(AnyFormat, OtherLineEnds) {
  ExpectSame(Replaced(text_, "\n", "\r\n"));
  ExpectSame(Replaced(text_, "\n", "\r"));
}

TEST_P(AnyFormat, NoFinalNewline) {
  ExpectSame(text_.substr(0, text_.size() - 1));
}

TEST_P(AnyFormat, BlankAndPaddedLines) {
  ExpectSame("\n" + Replaced(text_, "\n", "  \n\n "));
}

TEST_P(AnyFormat, LimitsApply) {
  const auto read_with = [&](const Limits& limits) {
    return Read(text_, v1::FORMAT_UNSPECIFIED, limits).status();
  };
  ExpectError(read_with({.max_file_bytes = 10}), "LIMIT_EXCEEDED", "10 bytes");
  ExpectError(read_with({.max_events = 1}), "LIMIT_EXCEEDED", "1 events");
  ExpectError(read_with({.max_constraints = 1}), "LIMIT_EXCEEDED",
              "1 constraints");
  ExpectError(read_with({.max_name_bytes = 0}), "LIMIT_EXCEEDED", "in a name");
}

TEST_P(AnyFormat, AFileCutAfterAnyLineIsRefusedOrWhole) {
  // A table has no count or end mark, and the multi-agent sample is a valid
  // file without its refinements.
  if (GetParam().format == v1::FORMAT_CSV) return;
  const size_t optional_tail = text_.find("c <num_refinements>");
  for (size_t size = 1; size < text_.size(); ++size) {
    if (text_[size - 1] != '\n' || size == optional_tail) continue;
    if (const std::string cut = text_.substr(0, size); Read(cut).ok()) {
      ExpectSame(cut);
    }
  }
  EXPECT_FALSE(Read(text_.substr(0, text_.size() / 2)).ok());
}

TEST(Detection, IsNotMisledByANameThatLooksLikeAHeader) {
  EXPECT_EQ(OutlineOf("c <label> 2 a;from;to\np sp 2 0\n"), "1 | a;from;to |");
  EXPECT_EQ(OutlineOf("# Time-Point Names\nfrom\tto\n# Ordinary Edges\n"),
            "Z | from to |");
}

TEST(Encoding, KnowsAllOfWindows1252AndSaysSo) {
  const std::string table = "source,target\nz,\x80\x96\x9F\xFF\n";
  EXPECT_EQ(OutlineOf(table), "z | | z>€–Ÿÿ[,]");
  EXPECT_NE(WarningsOf(table).find("Windows-1252"), std::string::npos);
}

TEST(Encoding, JoinsSurrogatePairs) {
  const std::string start = Widened("source,target\nz,", 2, true);
  EXPECT_EQ(OutlineOf(start + "\xD8\x3D\xDE\x01"), "z | | z>😁[,]");
  ExpectRefused(start + "\xD8\x3D", "BAD_ENCODING", "plan:2: a broken UTF-16");
}

TEST(Encoding, RefusesWhatIsNotText) {
  ExpectRefused("", "EMPTY_FILE", "plan: the file is empty");
  ExpectRefused("\xEF\xBB\xBF \r\n", "EMPTY_FILE", "empty");
  ExpectRefused("source,target\nz,é\nz,\xE9\n", "BAD_ENCODING",
                "plan:3: the file is partly UTF-8");
  ExpectRefused(std::string("{}  \0{", 6), "BAD_ENCODING", "zero byte");
  ExpectRefused("PK\3\4....", "BAD_ENCODING", "save the sheet as CSV");
  ExpectRefused("\x1F\x8B....", "BAD_ENCODING", "gzip");
  ExpectRefused("Dear planner,\n", "UNKNOWN_FORMAT", "\"Dear planner,\"");
}

TEST(Truncation, IsNamedInJsonAndXml) {
  for (const char* name : {"native.json", "heatlab.json", "cstnu.graphml"}) {
    const std::string text = Sample(name);
    ExpectRefused(text.substr(0, text.size() - 20), "TRUNCATED_FILE",
                  "the file ends before");
  }
}

TEST(Limits, DeepNestingIsRefused) {
  ExpectRefused("{\"directed\": true, \"graph\": " + std::string(100000, '['),
                "LIMIT_EXCEEDED", "64 levels");
  std::string open;
  std::string close;
  for (int i = 0; i < 100000; ++i) {
    open += "<a>";
    close += "</a>";
  }
  ExpectRefused("<graphml>" + open + close + "</graphml>", "LIMIT_EXCEEDED",
                "64 levels");
}

TEST(Limits, AHeaderAloneReservesNothing) {
  ExpectRefused("p sp 2000000000 0\n", "LIMIT_EXCEEDED", "events");
  ExpectRefused("p sp 9000000 0\n", "LIMIT_EXCEEDED", "no line mentions");
  ExpectRefused("2000000000 2000000000\n", "TRUNCATED_FILE", "job 0");
  ExpectRefused("2000000000 2000000000 0 0\n", "TRUNCATED_FILE", "activity 0");
  ExpectRefused("source,target\n" + std::string(20000, ','), "LIMIT_EXCEEDED",
                "cells in a row");
}

TEST(Limits, LongNamesDoNotMultiply) {
  std::string file =
      "c <label> 1 " + std::string(4000, 'n') + "\np sp 1 3000\n";
  for (int i = 0; i < 3000; ++i) file += "a 1 1 0\n";
  ExpectRefused(file, "LIMIT_EXCEEDED", "shorten the names");
}

TEST(Stopping, EndsARead) {
  v1::ReadNetworkRequest request;
  request.set_content("{}");
  const std::stop_source stop;
  stop.request_stop();
  EXPECT_TRUE(absl::IsCancelled(
      Engine().ReadNetwork(request, {.stop = stop.get_token()}).status()));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      Engine().ReadNetwork(request, {.deadline = {}}).status()));
}

TEST(Stopping, IsCheckedAlongTheWay) {
  std::string table = "source,target\n";
  for (int i = 0; i < 10000; ++i) table += "z,a\n";
  int checks = 0;
  const auto stop_later = [&] {
    return ++checks < 3 ? absl::OkStatus() : absl::CancelledError();
  };
  EXPECT_TRUE(absl::IsCancelled(
      ReadNetwork(table, v1::FORMAT_CSV, {.check_stop = stop_later}).status()));
}

TEST(Messages, KeepAFileNamePrintable) {
  EXPECT_EQ(ReadNetwork("", v1::FORMAT_JSON, {.name = "a\x1B[2J\xFF"})
                .status()
                .message(),
            "a?[2J?: the file is empty");
}

TEST(FormatNames, ComeFromExtensions) {
  EXPECT_EQ(FormatFromExtension("out/plan.v2.CSV"), v1::FORMAT_CSV);
  EXPECT_EQ(FormatFromExtension("plan.stn"), v1::FORMAT_UNSPECIFIED);
  EXPECT_EQ(FormatName(v1::FORMAT_NODE_LINK), "node-link");
}

}  // namespace
}  // namespace leeway::formats
