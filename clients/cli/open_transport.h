#ifndef LEEWAY_CLIENTS_CLI_OPEN_TRANSPORT_H_
#define LEEWAY_CLIENTS_CLI_OPEN_TRANSPORT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "clients/cli/flags/flags.h"
#include "clients/cli/transport.h"

namespace leeway::cli {

// The servers that the flags name, or else an engine in this process.
absl::StatusOr<std::unique_ptr<Transport>> OpenTransport(const Flags& flags);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_OPEN_TRANSPORT_H_
