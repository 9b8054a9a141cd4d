// What all commands share: reading networks, calling the engine with progress
// and Ctrl-C, printing, and the exit status.

#ifndef LEEWAY_CLIENTS_CLI_COMMANDS_RUNNER_H_
#define LEEWAY_CLIENTS_CLI_COMMANDS_RUNNER_H_

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/flags/flags.h"
#include "clients/cli/io/input.h"
#include "clients/cli/io/json.h"
#include "clients/cli/transport.h"

namespace leeway::cli {

// In rising order of gravity; the gravest of a run is the program's.
enum ExitStatus { kAnswered, kInconsistent, kBadInput, kFailure };

ExitStatus ToExitStatus(const absl::Status& status);

// A file that was read. A command may take its content.
struct NetworkFile {
  std::string path;
  std::string origin;
  v1::ReadNetworkResponse content;
};

class Runner {
 public:
  using FileAction = std::function<absl::Status(NetworkFile&)>;

  Runner(const Flags& flags, const Transport& transport)
      : flags_(flags), transport_(transport) {}

  const Flags& flags() const { return flags_; }
  const Transport& transport() const { return transport_; }
  ExitStatus exit_status() const { return exit_status_; }

  // Reads the network in a file, or each one under a folder, and acts on it. A
  // failure is reported under the file's name and does not stop the rest.
  // Returns the number of failures.
  int ForEachNetwork(const std::string& path, const FileAction& action);

  // The same for a command's one file.
  void WithNetwork(const FileAction& action);

  // Runs `work` with a context that shows its progress and answers to Ctrl-C.
  void Compute(double time_limit_seconds,
               const std::function<void(const CallContext&)>& work);

  template <typename Request, typename Response>
  absl::StatusOr<Response> Call(absl::StatusOr<Response> (Transport::*method)(
                                    const Request&, const CallContext&) const,
                                const Request& request) {
    double time_limit_seconds = 0;
    if constexpr (requires { request.options(); }) {
      time_limit_seconds = request.options().time_limit_seconds();
    }
    absl::StatusOr<Response> response;
    Compute(time_limit_seconds, [&](const CallContext& context) {
      response = (transport_.*method)(request, context);
    });
    return response;
  }

  // To standard output. After a failure to write, nothing more is printed.
  void Print(std::string_view text);
  // Starts the answer for a file with its name, apart from the one before.
  void PrintHeading(const NetworkFile& file, const std::string& summary);
  JsonLine PrintJson();

  // Whether the output paths among the flags can be used; reports it if not.
  bool CheckOutputs();
  // Writes a file whole or not at all, and reports a failure.
  void Save(const std::string& path, std::string content);

  // False after Ctrl-C, and once nobody reads the output.
  bool CanContinue() const;

  void Raise(ExitStatus status);
  void Report(const absl::Status& failure);

 private:
  // Returns false if the input was passed over.
  bool Process(const Input& input, const FileAction& action);
  absl::StatusOr<NetworkFile> Read(const std::string& path) const;
  void ReportForFile(const std::string& path, const absl::Status& failure);

  const Flags& flags_;
  const Transport& transport_;
  const std::chrono::steady_clock::time_point started_ =
      std::chrono::steady_clock::now();
  ExitStatus exit_status_ = kAnswered;
  bool output_broken_ = false;
  bool printed_ = false;
  bool left_unread_ = false;
  int file_failures_ = 0;
  std::string subject_;  // What the progress bar calls the present work.
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_COMMANDS_RUNNER_H_
