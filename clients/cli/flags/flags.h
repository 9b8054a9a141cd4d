// The command line, checked and typed.

#ifndef LEEWAY_CLIENTS_CLI_FLAGS_FLAGS_H_
#define LEEWAY_CLIENTS_CLI_FLAGS_FLAGS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/remote/remote.h"
#include "leeway/v1/analysis.pb.h"
#include "leeway/v1/files.pb.h"

namespace leeway::cli {

class Runner;

// The argument EVENT=NUMBER.
struct EventValue {
  std::string event;
  double value = 0;
};

// Each command takes only some of these. An empty path was not given.
struct Flags {
  // The command to run, unless there is a text to print, such as the help.
  void (*command)(Runner&) = nullptr;
  std::string text;

  std::vector<std::string> paths;
  v1::Format format = v1::FORMAT_UNSPECIFIED;
  std::string schedule;
  std::string times;
  std::vector<EventValue> fixed_times;

  v1::AnalyzeOptions options;
  std::vector<EventValue> weights;
  std::vector<EventValue> min_widths;
  std::optional<double> default_min_width;

  bool json = false;
  bool all = false;
  bool force = false;
  std::string csv;
  std::string report;
  std::string out;
  v1::Format out_format = v1::FORMAT_UNSPECIFIED;

  RemoteOptions remote;
  std::string token_file;
};

// Also reads the environment variables that stand for flags. Bad usage is
// INVALID_ARGUMENT.
absl::StatusOr<Flags> ParseFlags(int argc, const char* const* argv);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_FLAGS_FLAGS_H_
