#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/requests.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/io/file_names.h"
#include "clients/cli/io/output.h"
#include "clients/cli/text/answers.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/table.h"
#include "clients/cli/text/wording.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

namespace fs = std::filesystem;

absl::StatusOr<std::vector<OutputFile>> AgentFiles(
    const fs::path& folder, const v1::DecoupleResponse& response) {
  std::vector<std::string> agents;
  for (const v1::AgentNetwork& share : response.agents()) {
    agents.push_back(share.agent());
  }
  const std::vector<std::string> names = SafeFileNames(agents, "unassigned");
  std::vector<OutputFile> files;
  for (int i = 0; i < response.agents_size(); ++i) {
    v1::WriteNetworkRequest request;
    request.set_format(v1::FORMAT_JSON);
    *request.mutable_network() = response.agents(i).network();
    LEEWAY_ASSIGN_OR_RETURN(auto written, Engine().WriteNetwork(request));
    files.push_back(
        {folder / (names[i] + ".json"), std::move(*written.mutable_content())});
  }
  return files;
}

// The user named the folder but not the files, so replacing one needs consent.
absl::Status CheckNothingIsLost(const OutputFile& file, bool force) {
  std::error_code error;
  if (force || !fs::exists(fs::symlink_status(file.path, error))) {
    return absl::OkStatus();
  }
  if (fs::is_regular_file(file.path, error)) {
    const auto present = ReadFile(file.path, std::ssize(file.content));
    if (present.ok() && *present == file.content) return absl::OkStatus();
  }
  return BadInput("FILE_EXISTS", "",
                  file.path +
                      " exists, so nothing was written; pass --force to "
                      "replace it, or name another folder");
}

// Networks of two decouplings do not fit together, so leftovers are a trap.
void WarnOfLeftovers(const fs::path& folder,
                     const std::vector<OutputFile>& files) {
  std::set<fs::path> written;
  for (const OutputFile& file : files) written.insert(file.path);
  std::set<fs::path> others;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (Extension(entry.path()) == ".json" && !written.contains(entry.path())) {
      others.insert(entry.path());
    }
  }
  if (others.empty()) return;
  Tell(absl::StrCat("warning: ", folder.native(), " also holds ",
                    Count(std::ssize(others), "JSON file"),
                    " not of this decoupling, such as ",
                    others.begin()->filename().native()));
}

absl::Status SaveAgentFiles(const Flags& flags,
                            const std::vector<OutputFile>& files) {
  std::error_code error;
  fs::create_directories(flags.out, error);
  if (error) {
    return BadInput(
        "BAD_OUTPUT_PATH", "",
        "cannot make the folder " + flags.out + ": " + error.message());
  }
  for (const OutputFile& file : files) {
    LEEWAY_RETURN_IF_ERROR(CheckOutputPath(file.path, flags.paths));
    LEEWAY_RETURN_IF_ERROR(CheckNothingIsLost(file, flags.force));
  }
  LEEWAY_RETURN_IF_ERROR(WriteFiles(files));
  WarnOfLeftovers(flags.out, files);
  return absl::OkStatus();
}

std::string SharesText(const v1::DecoupleResponse& response,
                       const std::vector<OutputFile>& files, bool all) {
  Table table({{"Agent"},
               {"Events", Table::kNumber},
               {"Constraints", Table::kNumber},
               {"Flexibility", Table::kNumber},
               {"File"}});
  const int total = response.agents_size();
  for (int i = 0; i < RowsToList(total, all); ++i) {
    const v1::AgentNetwork& share = response.agents(i);
    table.AddRow({AgentName(share.agent()),
                  absl::StrCat(share.network().events_size()),
                  absl::StrCat(share.network().constraints_size()),
                  Decimal(share.flexibility()), files[i].path});
  }
  return "\n" + table.Render() + OmittedRows(total, all, "agent");
}

absl::Status Decouple(Runner& runner, NetworkFile& file) {
  const Flags& flags = runner.flags();
  v1::DecoupleRequest request;
  *request.mutable_options() = flags.options;
  LEEWAY_ASSIGN_OR_RETURN(*request.mutable_network(), TakeNetwork(flags, file));
  LEEWAY_ASSIGN_OR_RETURN(const v1::DecoupleResponse response,
                          runner.Call(&Transport::Decouple, request));
  const v1::AnalyzeResponse& analysis = response.analysis();
  LEEWAY_ASSIGN_OR_RETURN(const auto files, AgentFiles(flags.out, response));
  if (analysis.consistent()) {
    LEEWAY_RETURN_IF_ERROR(SaveAgentFiles(flags, files));
  } else {
    runner.Raise(kInconsistent);
  }

  if (flags.json) {
    JsonLine line = runner.PrintJson();
    line.Add("file", file.path).Add("analysis", analysis);
    line.AddObjects("agents", response.agents_size(), [&](int i) {
      line.Add("agent", response.agents(i).agent())
          .Add("flexibility", response.agents(i).flexibility())
          .Add("file", files[i].path);
    });
    line.End();
    return absl::OkStatus();
  }
  runner.PrintHeading(file, DescribeSize(analysis));
  runner.Print(
      analysis.consistent()
          ? MetricsText(analysis) + SharesText(response, files, flags.all)
          : ConflictText(analysis.conflict_detail(), file.origin, flags.all));
  return absl::OkStatus();
}

}  // namespace

void RunDecouple(Runner& runner) {
  const std::string& folder = runner.flags().out;
  std::error_code error;
  if (folder == "-" || (fs::exists(folder, error) && !IsFolder(folder))) {
    runner.Report(
        absl::InvalidArgumentError("--out: " + folder + " is not a folder"));
    return;
  }
  runner.WithNetwork([&](NetworkFile& file) { return Decouple(runner, file); });
}

}  // namespace leeway::cli
