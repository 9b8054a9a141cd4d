#include <utility>

#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/network_output.h"
#include "clients/cli/commands/requests.h"
#include "clients/cli/commands/runner.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

absl::Status Convert(Runner& runner, NetworkFile& file) {
  v1::AnalyzeOptions options = runner.flags().options;
  v1::Network network = std::move(*file.content.mutable_network());
  if (!runner.flags().schedule.empty()) {
    // Only the network is wanted, so ask for the cheapest analysis.
    options.set_method(v1::METHOD_CONCURRENT);
    options.set_summary(true);
    LEEWAY_ASSIGN_OR_RETURN(auto relaxed, RelaxSchedule(runner, file, options));
    network = std::move(*relaxed.mutable_network());
  }
  if (options.has_horizon()) *network.mutable_horizon() = options.horizon();
  return SaveNetwork(runner, std::move(network));
}

}  // namespace

void RunConvert(Runner& runner) {
  if (!CheckNetworkOutput(runner)) return;
  runner.WithNetwork([&](NetworkFile& file) { return Convert(runner, file); });
}

}  // namespace leeway::cli
