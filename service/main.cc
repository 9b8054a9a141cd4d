#include <pthread.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <iostream>
#include <string>
#include <vector>

#include "service/flags.h"
#include "service/rpc/server.h"

namespace leeway::service {
namespace {

// Must exist before any thread does, since threads inherit the blocked signals.
class StopSignals {
 public:
  StopSignals() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGTERM);
    sigaddset(&signals_, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    // A closed log is no reason to die.
    signal(SIGPIPE, SIG_IGN);
  }

  // Whether one came within `time`, which is under a second.
  bool Await(std::chrono::nanoseconds time) const {
    const timespec timeout{.tv_nsec = time.count()};
    return sigtimedwait(&signals_, nullptr, &timeout) > 0;
  }

 private:
  sigset_t signals_;
};

int Fail(const absl::Status& status, int exit_status) {
  std::cerr << "leeway-server: " << status.message() << "\n";
  return exit_status;
}

// A second signal cuts the drain short.
void Drain(Server& server, double seconds, const StopSignals& signals) {
  const auto end =
      std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  server.BeginDrain();
  while (server.open_calls() > 0 && std::chrono::steady_clock::now() < end &&
         !signals.Await(std::chrono::milliseconds(10))) {
    server.Maintain();
  }
}

int Serve(const Flags& flags, const StopSignals& signals, Log& log) {
  const Config& config = flags.config;
  static Server& server = *new Server(config, log);
  if (const absl::Status status = server.Prepare(); !status.ok()) {
    return Fail(status, kExitBadUsage);
  }
  if (flags.check_only) {
    std::cout << "leeway-server: the settings are valid\n" << std::flush;
    return 0;
  }
  const absl::StatusOr<std::vector<std::string>> ports = server.Start();
  if (!ports.ok()) return Fail(ports.status(), kExitFailure);
  for (const std::string& line : *ports) {
    std::cout << "leeway-server " << line << "\n";
  }
  std::cout.flush();
  log.Write(LogLevel::kInfo, "started",
            {{"message", ports->front()},
             {"workers", int64_t{config.workers}},
             {"max_memory_bytes", config.max_memory_bytes},
             {"max_message_bytes", config.MessageBytes()}});

  while (!signals.Await(std::chrono::milliseconds(250))) server.Maintain();

  log.Write(LogLevel::kInfo, "draining",
            {{"open_calls", int64_t{server.open_calls()}}});
  Drain(server, config.drain_seconds, signals);
  log.Write(LogLevel::kInfo, "stopping",
            {{"open_calls", int64_t{server.open_calls()}}});
  server.Stop();
  return 0;
}

[[noreturn]] void Run(const Flags& flags) {
  const StopSignals signals;
  Log log(STDERR_FILENO,
          flags.check_only ? LogLevel::kOff : flags.config.log_level);
  const int exit_status = Serve(flags, signals, log);
  log.Close();
  // The server's threads still run, so no static object may be destroyed.
  _exit(exit_status);
}

}  // namespace
}  // namespace leeway::service

int main(int argc, char** argv) {
  const auto flags = leeway::service::ParseFlags(argc, argv);
  if (flags.exit_status) return *flags.exit_status;
  leeway::service::Run(flags);
}
