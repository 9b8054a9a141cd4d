// The leeway program. It reads files, asks an engine here or on a server, and
// shows the answer; it computes no metric itself.

#include <fcntl.h>
#include <unistd.h>

#include <exception>
#include <memory>
#include <new>

#include "clients/cli/commands/runner.h"
#include "clients/cli/flags/flags.h"
#include "clients/cli/io/output.h"
#include "clients/cli/io/signals.h"
#include "clients/cli/open_transport.h"

namespace leeway::cli {
namespace {

// If a standard stream is closed, the next file or socket would take its number
// and get its text. A stand-in opened the wrong way round fails instead.
void ReserveStandardStreams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
}

ExitStatus Refuse(const absl::Status& status) {
  Tell(status);
  return ToExitStatus(status);
}

ExitStatus Run(int argc, const char* const* argv) {
  const absl::StatusOr<Flags> flags = ParseFlags(argc, argv);
  if (!flags.ok()) return Refuse(flags.status());
  if (!flags->text.empty()) {
    return WriteAll(STDOUT_FILENO, flags->text) == 0 ? kAnswered : kFailure;
  }
  const auto transport = OpenTransport(*flags);
  if (!transport.ok()) return Refuse(transport.status());
  Runner runner(*flags, **transport);
  flags->command(runner);
  return runner.exit_status();
}

}  // namespace
}  // namespace leeway::cli

int main(int argc, char** argv) {
  try {
    leeway::cli::ReserveStandardStreams();
    leeway::cli::WatchSignals();
    return leeway::cli::Run(argc, argv);
  } catch (const std::bad_alloc&) {
    leeway::cli::WriteAll(STDERR_FILENO, "leeway: out of memory\n");
  } catch (const std::exception& error) {
    leeway::cli::Tell(error.what());
  }
  return leeway::cli::kFailure;
}
