// Writing a network where --out and --to say.

#ifndef LEEWAY_CLIENTS_CLI_COMMANDS_NETWORK_OUTPUT_H_
#define LEEWAY_CLIENTS_CLI_COMMANDS_NETWORK_OUTPUT_H_

#include "absl/status/status.h"
#include "clients/cli/commands/runner.h"

namespace leeway::cli {

// Whether those flags can be used; reports it if not.
bool CheckNetworkOutput(Runner& runner);

// Warns of what the format cannot hold.
absl::Status SaveNetwork(Runner& runner, v1::Network network);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_COMMANDS_NETWORK_OUTPUT_H_
