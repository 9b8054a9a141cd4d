#include <utility>

#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/requests.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/io/output.h"
#include "clients/cli/report/report.h"
#include "clients/cli/text/answers.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/wording.h"
#include "core/base/error.h"
#include "core/formats/tables.h"

namespace leeway::cli {
namespace {

constexpr int kBottlenecksInReport = 8;

// What to ask for, so that the answer also fills the output files.
v1::AnalyzeOptions OptionsForOutputs(const Flags& flags) {
  v1::AnalyzeOptions options = flags.options;
  if (!flags.csv.empty() || !flags.report.empty()) options.set_summary(false);
  if (!flags.report.empty() && options.bottlenecks() == 0) {
    options.set_bottlenecks(kBottlenecksInReport);
  }
  return options;
}

void SaveFiles(Runner& runner, const NetworkFile& file,
               const v1::AnalyzeResponse& analysis) {
  const Flags& flags = runner.flags();
  if (!flags.report.empty()) {
    runner.Save(flags.report, RenderReport(InputName(file.path), file.origin,
                                           file.content.warnings(), analysis));
  }
  if (flags.csv.empty()) return;
  if (analysis.consistent()) {
    runner.Save(flags.csv, formats::WindowsToCsv(analysis));
  } else {
    Tell("--csv is not written, as an inconsistent network has no windows");
  }
}

// `relaxed` is null without --schedule.
void Show(Runner& runner, const NetworkFile& file,
          v1::AnalyzeResponse& analysis,
          const v1::RelaxScheduleResponse* relaxed) {
  const Flags& flags = runner.flags();
  if (!analysis.consistent()) runner.Raise(kInconsistent);
  // Files come first, so that they do not depend on a reader of the output.
  SaveFiles(runner, file, analysis);
  if (flags.csv == "-" || flags.report == "-") return;
  if (flags.options.summary()) analysis.clear_windows();
  if (flags.options.bottlenecks() == 0) analysis.clear_bottlenecks();

  if (flags.json) {
    JsonLine line = runner.PrintJson();
    line.Add("file", file.path).AddFields(analysis);
    if (relaxed != nullptr) {
      line.AddObjects(
          "addedPrecedences", relaxed->added_precedences_size(),
          [&](int i) { line.AddFields(relaxed->added_precedences(i)); });
    }
    line.End();
    return;
  }
  runner.PrintHeading(file, DescribeSize(analysis));
  if (relaxed != nullptr) {
    runner.Print("\nAdded " +
                 Count(relaxed->added_precedences_size(), "precedence") +
                 ", so that no schedule overloads a resource.\n");
  }
  runner.Print(
      analysis.consistent()
          ? MetricsText(analysis) +
                DetailsText(analysis, file.origin, flags.all)
          : ConflictText(analysis.conflict_detail(), file.origin, flags.all) +
                RoundingText(analysis.precision()));
}

absl::Status Analyze(Runner& runner, NetworkFile& file) {
  const Flags& flags = runner.flags();
  if (!flags.schedule.empty()) {
    LEEWAY_ASSIGN_OR_RETURN(
        v1::RelaxScheduleResponse relaxed,
        RelaxSchedule(runner, file, OptionsForOutputs(flags)));
    Show(runner, file, *relaxed.mutable_analysis(), &relaxed);
    return absl::OkStatus();
  }
  v1::AnalyzeRequest request;
  *request.mutable_options() = OptionsForOutputs(flags);
  LEEWAY_ASSIGN_OR_RETURN(*request.mutable_network(), TakeNetwork(flags, file));
  LEEWAY_ASSIGN_OR_RETURN(v1::AnalyzeResponse analysis,
                          runner.Call(&Transport::Analyze, request));
  Show(runner, file, analysis, nullptr);
  return absl::OkStatus();
}

}  // namespace

void RunAnalyze(Runner& runner) {
  const Flags& flags = runner.flags();
  const bool many = flags.paths.size() > 1 || IsFolder(flags.paths.front());
  if (many &&
      !(flags.csv.empty() && flags.report.empty() && flags.schedule.empty())) {
    runner.Report(absl::InvalidArgumentError(
        "--csv, --report and --schedule are for one network; name one file"));
    return;
  }
  if (!runner.CheckOutputs()) return;
  for (const std::string& path : flags.paths) {
    runner.ForEachNetwork(
        path, [&](NetworkFile& file) { return Analyze(runner, file); });
  }
}

}  // namespace leeway::cli
