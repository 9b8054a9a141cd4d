#include "clients/cli/text/answers.h"

#include <algorithm>
#include <limits>
#include <vector>

#include "absl/strings/str_cat.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/table.h"
#include "clients/cli/text/wording.h"

namespace leeway::cli {
namespace {

using absl::StrCat;

constexpr int kTimelineCells = 20;

std::string Paragraph(const std::vector<std::string>& sentences) {
  std::string text = sentences.empty() ? "" : "\n";
  for (const std::string& sentence : sentences) text += sentence + "\n";
  return text;
}

std::string Stretch(double from, double to) {
  return from == to ? "at " + Decimal(from)
                    : Decimal(from) + " to " + Decimal(to);
}

std::string DescribeKept(const v1::AnalyzeResponse& analysis) {
  const v1::Improved& improved = analysis.improved();
  std::string text = StrCat("independent windows for ", improved.kept_count(),
                            " of ", Count(analysis.event_count(), "event"));
  if (improved.has_ratio()) {
    absl::StrAppend(&text, ", ", Fixed(improved.ratio(), 2), "x concurrent");
  }
  return text;
}

std::string AgentsText(const v1::AnalyzeResponse& analysis, bool all) {
  const auto& agents = analysis.agents();
  if (agents.empty() || (agents.size() == 1 && agents[0].agent().empty())) {
    return "";
  }
  Table table({{"Agent"},
               {"Events", Table::kNumber},
               {"Kept", Table::kNumber},
               {"Naive", Table::kNumber},
               {"Flexibility", Table::kNumber}});
  for (int i = 0; i < RowsToList(agents.size(), all); ++i) {
    const v1::AgentTotal& total = agents[i];
    table.AddRow({AgentName(total.agent()), StrCat(total.event_count()),
                  StrCat(total.kept_count()), Decimal(total.naive()),
                  Decimal(total.value())});
  }
  return "\n" + table.Render() + OmittedRows(agents.size(), all, "agent");
}

// The event's range as dots and its window as #, on a scale of first to last.
std::string Timeline(const v1::Window& window, double first, double last) {
  std::string cells(kTimelineCells, ' ');
  const auto paint = [&](double from, double to, char mark) {
    const auto cell = [&](double time) {
      const double share = last > first ? (time - first) / (last - first) : 0;
      return cells.begin() +
             std::clamp(static_cast<int>(share * kTimelineCells), 0,
                        kTimelineCells - 1);
    };
    std::fill(cell(from), std::max(cell(from), cell(to)) + 1, mark);
  };
  paint(window.earliest(), window.latest(), '.');
  if (window.kept()) paint(window.start(), window.end(), '#');
  return cells;
}

std::string WindowsText(const v1::AnalyzeResponse& analysis, bool all) {
  const auto& windows = analysis.windows();
  if (windows.empty()) return "";
  double first = std::numeric_limits<double>::infinity();
  double last = -first;
  for (const v1::Window& window : windows) {
    first = std::min(first, window.earliest());
    last = std::max(last, window.latest());
  }
  Table table({{"Event"},
               {"Agent"},
               {"Earliest", Table::kNumber},
               {"Latest", Table::kNumber},
               {"Window"},
               {"Width", Table::kNumber},
               {". range  # window"}});
  for (int i = 0; i < RowsToList(windows.size(), all); ++i) {
    const v1::Window& window = windows[i];
    table.AddRow(
        {window.event(), window.agent(), Decimal(window.earliest()),
         Decimal(window.latest()),
         window.kept() ? Stretch(window.start(), window.end()) : "dropped",
         window.kept() ? Difference(window.end(), window.start()) : "",
         Timeline(window, first, last)});
  }
  std::string text =
      "\n" + table.Render() + OmittedRows(windows.size(), all, "event");
  if (analysis.improved().dropped_count() > 0) {
    text +=
        "\nPick any time in each window: the dropped events can then always be "
        "fitted in.\n";
  }
  return text;
}

std::string PoliciesText(const v1::AnalyzeResponse& analysis, bool all) {
  std::vector<const v1::Window*> dropped;
  for (const v1::Window& window : analysis.windows()) {
    if (window.has_policy()) dropped.push_back(&window);
  }
  if (dropped.empty()) return "";
  std::ranges::stable_sort(
      dropped, {}, [](const auto* window) { return window->policy().tier(); });
  Table table({{"Tier", Table::kNumber},
               {"Event"},
               {"Always safe"},
               {"Least width", Table::kNumber},
               {"Start decided by"},
               {"End decided by"}});
  const auto total = std::ssize(dropped);
  for (int i = 0; i < RowsToList(total, all); ++i) {
    const v1::Policy& policy = dropped[i]->policy();
    table.AddRow({StrCat(policy.tier()), dropped[i]->event(),
                  policy.has_safe_start()
                      ? Stretch(policy.safe_start(), policy.safe_end())
                      : "no time",
                  Decimal(policy.guaranteed_width()), policy.start_decided_by(),
                  policy.end_decided_by()});
  }
  return "\nThe dropped events, in the order in which to fix them:\n" +
         table.Render() + OmittedRows(total, all, "event");
}

std::string BottlenecksText(const v1::AnalyzeResponse& analysis,
                            const std::string& origin) {
  if (analysis.bottlenecks().empty()) return "";
  Table table({{"Worth", Table::kNumber}, {"Bound"}, {"From"}});
  for (const v1::Bottleneck& bottleneck : analysis.bottlenecks()) {
    table.AddRow({Decimal(bottleneck.worth()),
                  DescribeBound(bottleneck.bound(), origin),
                  BoundSource(bottleneck.bound())});
  }
  return "\nRelaxing a bound by 1 adds at most its worth to concurrent "
         "flexibility:\n" +
         table.Render();
}

}  // namespace

std::string MetricsText(const v1::AnalyzeResponse& analysis) {
  Table table({{""}, {"", Table::kNumber}, {""}});
  if (analysis.has_naive()) {
    table.AddRow(
        {"naive", Decimal(analysis.naive()),
         "sum of all ranges; overstates, as they are not independent"});
  }
  if (analysis.has_concurrent()) {
    table.AddRow({"concurrent", Decimal(analysis.concurrent()),
                  "independent windows for all events"});
  } else {
    table.AddRow({"concurrent", "-",
                  analysis.has_limit()
                      ? "not known"
                      : "none: the minimum widths need events to be dropped"});
  }
  const v1::Improved& improved = analysis.improved();
  // The concurrent method repeats the row above, unless fairness cost a part.
  if (analysis.has_improved() && (improved.method() != v1::METHOD_CONCURRENT ||
                                  improved.value() != analysis.concurrent())) {
    const std::string fair = analysis.has_fair_share() ? "fair " : "";
    table.AddRow({fair + MethodName(improved.method()),
                  Decimal(improved.value()), DescribeKept(analysis)});
  }
  std::string text = "\n" + table.Render();
  if (analysis.has_pair_metrics()) {
    const v1::PairMetrics& pairs = analysis.pair_metrics();
    text += Paragraph({StrCat(
        "Hunsberger's flexibility is ", Decimal(pairs.hunsberger_flexibility()),
        ", and RMS rigidity is ", Fixed(pairs.rms_rigidity(), 6), ".")});
  }
  return text + Paragraph(Findings(analysis));
}

std::string DetailsText(const v1::AnalyzeResponse& analysis,
                        const std::string& origin, bool all) {
  return AgentsText(analysis, all) + WindowsText(analysis, all) +
         PoliciesText(analysis, all) + BottlenecksText(analysis, origin);
}

std::string ConflictText(const v1::ConflictDetail& conflict,
                         const std::string& origin, bool all) {
  const std::vector<const v1::Bound*> cycle = ReadingOrder(conflict, origin);
  const auto total = std::ssize(cycle);
  Table table({{""}, {""}});
  for (int i = 0; i < RowsToList(total, all); ++i) {
    table.AddRow({DescribeBound(*cycle[i], origin), BoundSource(*cycle[i])});
  }
  return StrCat("\nInconsistent: ",
                total == 1
                    ? "this bound cannot hold"
                    : StrCat("these ", total, " bounds cannot hold together"),
                ".\n\n", table.Render(), OmittedRows(total, all, "bound"),
                Paragraph(ConflictFindings(conflict)));
}

std::string RoundingText(const v1::Precision& precision) {
  return precision.rounded() ? Paragraph({DescribeRounding(precision)}) : "";
}

}  // namespace leeway::cli
