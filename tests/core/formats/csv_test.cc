#include "core/formats/tables.h"
#include "core/formats/text/strings.h"
#include "gtest/gtest.h"
#include "tests/core/formats/support.h"

namespace leeway::formats {
namespace {

constexpr char kClean[] = "z | | z>a[0,30] a>b[2.5,]";

// The bounds that rows of "z;a;MIN;MAX" read as, or the error.
std::string Bounds(std::string_view first, std::string_view second = "0;1",
                   char delimiter = ';') {
  std::string table =
      Concat("source;target;min;max\nz;a;", first, "\nz;a;", second, "\n");
  std::ranges::replace(table, ';', delimiter);
  std::string outline = OutlineOf(table);
  const size_t open = outline.find('[');
  if (open == std::string::npos) return outline;
  return outline.substr(open, outline.find(']') + 1 - open);
}

TEST(Csv, ReadsTheSample) {
  EXPECT_EQ(OutlineOf(Sample("table.csv")),
            "z | | z>load[0,30] load>départ[12.5,]'lash, then sign' "
            "z>départ[-5,1200]'slot'");
  EXPECT_EQ(WarningsOf(Sample("table.csv")), "");
}

TEST(Csv, SemicolonsAndDecimalCommas) {
  EXPECT_EQ(OutlineOf("source;target;min;max\nz;a;0;30\na;b;2,5;\n"), kClean);
}

TEST(Csv, Tabs) {
  EXPECT_EQ(OutlineOf("source\ttarget\tmin\tmax\nz\ta\t0\t30\na\tb\t2,5\t\n"),
            kClean);
}

TEST(Csv, HeadersInAnotherCaseAndOrder) {
  EXPECT_EQ(OutlineOf("MAX,Target,Min,SOURCE\n30,a,0,z\n,b,2.5,a\n"), kClean);
}

TEST(Csv, HeaderSynonymsAndUnits) {
  EXPECT_EQ(OutlineOf("from,to,lb,ub\nz,a,0,30\na,b,2.5,\n"), kClean);
  EXPECT_EQ(OutlineOf("From,To,Lower bound (h),upper_bound [h]\n"
                      "z,a,0,30\na,b,2.5,\n"),
            kClean);
}

TEST(Csv, ATitleAboveTheHeader) {
  for (const char* title : {"Week 12, from depot to yard", "sep=,", "[draft]",
                            "c 3 \"plan", "12 3", "<b>,,,", "# note"}) {
    EXPECT_EQ(OutlineOf(Concat(
                  title, "\n\nsource,target,min,max\nz,a,0,30\na,b,2.5,\n")),
              kClean);
  }
}

TEST(Csv, EmptyRowsColumnsAndComments) {
  EXPECT_EQ(OutlineOf(",source,target,min,max,\n,,,,,\n0,z,a,0,30,\n\n"
                      "# next\n1,a,b,2.5,,\n,,\n"),
            kClean);
}

TEST(Csv, PaddedCells) {
  EXPECT_EQ(OutlineOf(" source , target , min , max\n"
                      "z , \" a \" ,\u00A00, 30 \n a,b , 2.5 ,  \n"),
            kClean);
}

TEST(Csv, NumbersInQuotes) {
  EXPECT_EQ(OutlineOf("\"source\",\"target\",\"min\",\"max\"\n"
                      "\"z\",\"a\",\"0\",\"30\"\na,b,\"2,5\",\"\"\n"),
            kClean);
}

TEST(Csv, QuotedCellsHoldQuotesAndLineBreaks) {
  EXPECT_EQ(OutlineOf("source,target,label\nz,a,\"a \"\"b\"\",\nc\"\n"),
            "z | | z>a[,]'a \"b\",\nc'");
}

TEST(Csv, EverySpellingOfNoBound) {
  for (const char* cells :
       {";", "inf;inf", "-inf;+Inf", "∞;∞", "−∞;Infinity"}) {
    EXPECT_EQ(Bounds(cells), "[,]") << cells;
  }
}

TEST(Csv, NumbersThatHaveOneReading) {
  EXPECT_EQ(Bounds("−0,125;1,5E+03"), "[-0.125,1500]");
  EXPECT_EQ(Bounds("1.234,5;1,234.5"), "[1234.5,1234.5]");
  EXPECT_EQ(Bounds("1\u00A0000;1,000,000"), "[1000,1000000]");
  EXPECT_EQ(Bounds("1'000.25;1234,567"), "[1000.25,1234.567]");
  EXPECT_EQ(Bounds("1.234;2", "0;1", ','), "[1.234,2]");
}

TEST(Csv, OtherCellsSettleADoubtfulNumber) {
  EXPECT_EQ(Bounds("1,250;", "2,5;"), "[1.25,]");
  EXPECT_EQ(Bounds("1.250;", "2.5;"), "[1.25,]");
  EXPECT_EQ(Bounds("1.250;", "1.000,5;"), "[1250,]");
}

TEST(Csv, RefusesAmbiguousNumbers) {
  EXPECT_EQ(Bounds("0;1,000"),
            "plan:2: cell D2 (max): \"1,000\" is ambiguous, as the comma could "
            "mark thousands or decimals; write 1000 or 1,0000");
  for (const char* table : {"source;target;min\nz;a;1.000\n",
                            "source,target,min\nz,a,\"1,000\"\nz,b,2.5\n",
                            "source,target,min\nz,a,1.000\nz,b,\"2,5\"\n",
                            "source,target,min,max\nz,a,1,000\n"}) {
    ExpectRefused(table, "AMBIGUOUS_NUMBER", "plan:2: cell C2 (min)");
  }
}

TEST(Csv, RefusesDatesAndOtherText) {
  for (const char* date : {"2026-03-01", "01.03.2026", "1/3/26", "08:30",
                           "3-Mar", "2026-03-01T08:30:00Z"}) {
    ExpectRefused(Concat("title\nsource,target,min\nz,a,", date),
                  "NOT_A_NUMBER",
                  Concat("plan:3: cell C3 (min): \"", date, "\" looks like a"));
  }
  for (const char* text : {"NaN", "5 min", "#REF!", "1,00,000", "1 2", "50%",
                           "0x10", "--1", "1e", "."}) {
    ExpectRefused(Concat("source;target;min\nz;a;", text), "NOT_A_NUMBER",
                  "cell C2 (min)");
  }
}

TEST(Csv, RefusesBrokenRows) {
  const std::string header = "source,target,min,max\n";
  ExpectRefused(header + "z,a,1,5,2,5\n", "MALFORMED_FILE",
                "cell E2 holds \"2\" but has no heading");
  ExpectRefused(header + "z,,1,2\n", "MALFORMED_FILE", "B2 (target) is empty");
  ExpectRefused(header + "z,\"a,1,2\nz,b,1,2\n", "MALFORMED_FILE",
                "plan:2: cell B2 opens a quote");
  ExpectRefused(header + "z,\"a\"b,1,2\n", "MALFORMED_FILE", "closing quote");
  ExpectRefused(header + "z,a,1", "TRUNCATED_FILE", "cell D2 (max)");
  EXPECT_NE(WarningsOf(header + "z,a,1\n").find("ends before cell D2"),
            std::string::npos);
}

TEST(Csv, NeverLosesAColumnOfBounds) {
  ExpectRefused("source,target,min,mx\n", "UNKNOWN_KEY", "\"mx\"");
  ExpectRefused("source,target,min,lb,max\n", "DUPLICATE_KEY", "both mean min");
  ExpectRefused("source,target,min (h),max (days)\n", "UNSUPPORTED_CONTENT",
                "one unit");
  EXPECT_EQ(WarningsOf("source,target,min,max,owner\n"),
            "ignored the column \"owner\"");
}

TEST(Csv, WarnsOfNamesThatLookAlike) {
  EXPECT_EQ(WarningsOf("source,target\nz,load\nz,Load\nz,LOAD\n"),
            "line 3: \"Load\" and \"load\" look alike but are two events; "
            "names must match exactly, in case and accents too");
  for (const std::string pair :
       {"d\u00E9part,de\u0301part", "\u00C9t\u00E9,\u00E9t\u00E9", "bake.,bake",
        "bake,\uFF42ake", "a b,a\u00A0b", "lo\u200Bad,Load"}) {
    EXPECT_NE(WarningsOf("source,target\n" + pair).find("look alike"),
              std::string::npos)
        << pair;
  }
  EXPECT_EQ(WarningsOf("source,target\n1.1,11\nA,B\n\u8D27,\u8F66\nA,1.1\n"),
            "");
  EXPECT_NE(WarningsOf("source,target\nZ,a\n").find("the origin \"z\""),
            std::string::npos);
}

TEST(CsvCell, KeepsTextFromBecomingAFormula) {
  EXPECT_EQ(CsvCell("load"), "load");
  EXPECT_EQ(CsvCell("a,\"b\""), "\"a,\"\"b\"\"\"");
  for (const std::string text : {"=1+1", "+a", "-a", "@a", " =a", "'=a"}) {
    EXPECT_EQ(CsvCell(text), "'" + text);
  }
  EXPECT_EQ(CsvCell("=A(1,2)"), "\"'=A(1,2)\"");
}

TEST(WindowsToCsv, LeavesDroppedEventsWithoutAWindow) {
  v1::AnalyzeResponse analysis;
  v1::Window& dropped = *analysis.add_windows();
  dropped.set_event("=a");
  dropped.set_earliest(-0.5);
  dropped.set_latest(1797724800000);
  v1::Window& kept = *analysis.add_windows();
  kept.set_event("b");
  kept.set_agent("@x");
  kept.set_latest(9);
  kept.set_kept(true);
  kept.set_start(0);
  kept.set_end(2.5);
  EXPECT_EQ(WindowsToCsv(analysis),
            "event,agent,earliest,latest,kept,start,end\n"
            "'=a,,-0.5,1797724800000,false,,\n"
            "b,'@x,0,9,true,0,2.5\n");
}

std::string Times(std::string_view table) {
  const auto read = ReadEventTimes(table, {.name = "starts"});
  if (!read.ok()) return std::string{read.status().message()};
  return TimesToCsv({read->times.begin(), read->times.end()});
}

TEST(EventTimes, AreReadInAnyDialect) {
  const std::string clean = "event,time\n'=a,0\nb,2.5\n";
  EXPECT_EQ(Times(clean), clean);
  EXPECT_EQ(Times("Run 4\r\nStart time;Job;End\r\n0;=a;3\r\n2,5;b;4"), clean);
  EXPECT_EQ(Times("=a,0\nb,2.5\n"), clean);
  EXPECT_EQ(Times("=a;0,0\nb;2,5\n"), clean);
}

TEST(EventTimes, AreRefusedWithTheirCell) {
  const auto status = [](std::string_view table) {
    return ReadEventTimes(table, {.name = "starts"}).status();
  };
  ExpectError(status("activity,start\na,1\na,2\n"), "DUPLICATE_EVENT",
              "starts:3: cell A3 (activity)");
  ExpectError(status("activity,start\na,\n"), "MALFORMED_FILE", "B2");
  ExpectError(status("activity,start\na,inf\n"), "NUMBER_OUT_OF_RANGE", "B2");
  ExpectError(status("who,when\na,1\n"), "MALFORMED_FILE", "activity,start");
}

}  // namespace
}  // namespace leeway::formats
