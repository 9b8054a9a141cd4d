// Means of each method's results over sets of networks, as in the two tables of
// Witteveen, "Optimising Flexibility for Simple Temporal Networks" (2016).

#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/table.h"
#include "core/base/error.h"
#include "core/formats/tables.h"

namespace leeway::cli {
namespace {

using absl::StrCat;

// One network's results.
struct Results {
  v1::Improved rigid, tight, greedy, best;
};

struct Set {
  std::string name;
  std::vector<Results> networks;
  // Left out of the means.
  int inconsistent = 0;
  int no_ratio = 0;
  int failed = 0;
};

// A column: the mean of one figure over a set's networks.
struct Measure {
  const char* title;
  const char* csv_name;
  double (*of)(const Results&);
  bool percent = false;
};

constexpr Measure kPairMeasures[] = {
    {"Rigid ratio", "rigid_ratio",
     [](const Results& r) { return r.rigid.ratio(); }},
    {"Tight ratio", "tight_ratio",
     [](const Results& r) { return r.tight.ratio(); }},
    {"Threshold", "tight_threshold",
     [](const Results& r) { return r.tight.threshold(); }}};

constexpr Measure kSearchMeasures[] = {
    {"Greedy ratio", "greedy_ratio",
     [](const Results& r) { return r.greedy.ratio(); }},
    {"Reduction", "greedy_reduction",
     [](const Results& r) { return r.greedy.reduction(); }},
    {"Best ratio", "best_ratio",
     [](const Results& r) { return r.best.ratio(); }},
    {"Reduction", "best_reduction",
     [](const Results& r) { return r.best.reduction(); }},
    {"Gain", "best_gain",
     [](const Results& r) { return r.best.value() / r.greedy.value() - 1; },
     true},
    {"Gap", "best_gap", [](const Results& r) { return r.best.gap(); }, true},
    {"Proven", "best_proven",
     [](const Results& r) { return r.best.optimal() ? 1.0 : 0.0; }, true}};

double Mean(const Set& set, const Measure& measure) {
  double sum = 0;
  for (const Results& results : set.networks) sum += measure.of(results);
  return sum / static_cast<double>(set.networks.size());
}

absl::Status AddNetwork(Runner& runner, NetworkFile& file, Set& set) {
  v1::AnalyzeRequest request;
  *request.mutable_network() = std::move(*file.content.mutable_network());
  Results results;
  for (const auto& [method, result] :
       {std::pair(v1::METHOD_RIGID, &results.rigid),
        std::pair(v1::METHOD_TIGHT, &results.tight),
        std::pair(v1::METHOD_GREEDY, &results.greedy),
        std::pair(v1::METHOD_BEST, &results.best)}) {
    v1::AnalyzeOptions& options = *request.mutable_options();
    options = runner.flags().options;
    options.set_method(method);
    options.set_summary(true);
    // The other methods mean something only when they run to their end.
    if (method != v1::METHOD_BEST) {
      options.clear_time_limit_seconds();
      options.clear_matrix_free();
    }
    LEEWAY_ASSIGN_OR_RETURN(const v1::AnalyzeResponse analysis,
                            runner.Call(&Transport::Analyze, request));
    if (analysis.has_limit() &&
        (analysis.limit() != v1::LIMIT_TIME || !analysis.has_concurrent())) {
      return absl::CancelledError("left out, as its analysis was cut short");
    }
    if (!analysis.consistent()) {
      runner.Raise(kInconsistent);
      ++set.inconsistent;
      return absl::OkStatus();
    }
    if (!analysis.improved().has_ratio()) {
      ++set.no_ratio;
      return absl::OkStatus();
    }
    *result = analysis.improved();
  }
  set.networks.push_back(std::move(results));
  return absl::OkStatus();
}

std::string MeansTable(const std::vector<Set>& sets,
                       std::span<const Measure> measures) {
  std::vector<Table::Column> columns = {{"Set"}, {"Networks", Table::kNumber}};
  for (const Measure& measure : measures) {
    columns.push_back({measure.title, Table::kNumber});
  }
  Table table(columns);
  for (const Set& set : sets) {
    std::vector<std::string> cells = {set.name, StrCat(set.networks.size())};
    for (const Measure& measure : measures) {
      cells.push_back(set.networks.empty() ? "-"
                      : measure.percent
                          ? Fixed(100 * Mean(set, measure), 2) + "%"
                          : Fixed(Mean(set, measure), 2));
    }
    table.AddRow(std::move(cells));
  }
  return table.Render();
}

std::string Text(const std::vector<Set>& sets) {
  std::string text = StrCat(
      "Dropping rigidly and tightly coupled events\n",
      MeansTable(sets, kPairMeasures),
      "\nDropping events greedily, and by search\n",
      MeansTable(sets, kSearchMeasures),
      "\nAll are means. Ratio: over concurrent flexibility. Threshold: tight's "
      "winning\npercentage of pairs. Reduction: the share of events dropped. "
      "Gain: best over\ngreedy. Gap: from best to its upper bound. Proven: "
      "where "
      "the gap is 0.\n");
  Table left_out({{"Set"},
                  {"Inconsistent", Table::kNumber},
                  {"No ratio", Table::kNumber},
                  {"Failed", Table::kNumber}});
  bool any = false;
  for (const Set& set : sets) {
    if (set.inconsistent + set.no_ratio + set.failed == 0) continue;
    any = true;
    left_out.AddRow({set.name, StrCat(set.inconsistent), StrCat(set.no_ratio),
                     StrCat(set.failed)});
  }
  return any ? text + "\nLeft out of the means\n" + left_out.Render() : text;
}

std::string Csv(const std::vector<Set>& sets) {
  std::vector<Measure> measures(std::begin(kPairMeasures),
                                std::end(kPairMeasures));
  measures.insert(measures.end(), std::begin(kSearchMeasures),
                  std::end(kSearchMeasures));
  std::string csv = "set,networks";
  for (const Measure& measure : measures)
    absl::StrAppend(&csv, ",", measure.csv_name);
  csv += ",inconsistent,no_ratio,failed\n";
  for (const Set& set : sets) {
    absl::StrAppend(&csv, formats::CsvCell(ValidUtf8(set.name)), ",",
                    set.networks.size());
    for (const Measure& measure : measures) {
      absl::StrAppend(&csv, ",",
                      set.networks.empty() ? "" : Fixed(Mean(set, measure), 6));
    }
    absl::StrAppend(&csv, ",", set.inconsistent, ",", set.no_ratio, ",",
                    set.failed, "\n");
  }
  return csv;
}

}  // namespace

void RunCompare(Runner& runner) {
  if (!runner.CheckOutputs()) return;
  const Flags& flags = runner.flags();
  std::vector<Set> sets;
  for (const std::string& path : flags.paths) {
    Set& set = sets.emplace_back();
    set.name = path;
    set.failed = runner.ForEachNetwork(
        path, [&](NetworkFile& file) { return AddNetwork(runner, file, set); });
  }
  if (!flags.csv.empty()) runner.Save(flags.csv, Csv(sets));
  if (flags.csv != "-") runner.Print(Text(sets));
}

}  // namespace leeway::cli
