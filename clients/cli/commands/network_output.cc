#include "clients/cli/commands/network_output.h"

#include <utility>

#include "clients/cli/flags/values.h"
#include "clients/cli/io/output.h"
#include "core/base/error.h"
#include "core/formats/format_names.h"

namespace leeway::cli {
namespace {

v1::Format OutputFormat(const Flags& flags) {
  if (flags.out_format != v1::FORMAT_UNSPECIFIED) return flags.out_format;
  return Extension(flags.out).empty() ? v1::FORMAT_JSON
                                      : formats::FormatFromExtension(flags.out);
}

}  // namespace

bool CheckNetworkOutput(Runner& runner) {
  if (IsWritable(OutputFormat(runner.flags()))) return runner.CheckOutputs();
  runner.Report(absl::InvalidArgumentError(
      "cannot tell which format to write from the name " + runner.flags().out +
      "; pass --to json, csv, dimacs or graphml"));
  return false;
}

absl::Status SaveNetwork(Runner& runner, v1::Network network) {
  const Flags& flags = runner.flags();
  v1::WriteNetworkRequest request;
  request.set_format(OutputFormat(flags));
  *request.mutable_network() = std::move(network);
  LEEWAY_ASSIGN_OR_RETURN(auto written, Engine().WriteNetwork(request));
  for (const std::string& warning : written.warnings())
    Tell("warning: " + warning);
  runner.Save(flags.out.empty() ? "-" : flags.out,
              std::move(*written.mutable_content()));
  return absl::OkStatus();
}

}  // namespace leeway::cli
