#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/text/strings.h"

namespace leeway::cli {

void RunVersion(Runner& runner) {
  const auto response =
      runner.Call(&Transport::GetVersion, v1::GetVersionRequest());
  if (!response.ok()) {
    runner.Report(response.status());
    return;
  }
  const bool local = runner.flags().remote.addresses.empty();
  runner.Print((local ? "leeway " : "leeway-server ") +
               Printable(response->version()) + "\n");
}

}  // namespace leeway::cli
