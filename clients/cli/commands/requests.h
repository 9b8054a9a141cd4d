// The parts of requests that come from flags and side files.

#ifndef LEEWAY_CLIENTS_CLI_COMMANDS_REQUESTS_H_
#define LEEWAY_CLIENTS_CLI_COMMANDS_REQUESTS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/commands/runner.h"

namespace leeway::cli {

// Moves the file's network out, with --weight and --min-width applied.
absl::StatusOr<v1::Network> TakeNetwork(const Flags& flags, NetworkFile& file);

// Reads a CSV file of events and times.
absl::StatusOr<std::vector<v1::EventTime>> ReadTimes(const std::string& path);

// Makes the file's resource plan flexible around the starts of --schedule.
absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
    Runner& runner, NetworkFile& file, const v1::AnalyzeOptions& options);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_COMMANDS_REQUESTS_H_
