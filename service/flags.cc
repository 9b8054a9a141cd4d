#include "service/flags.h"

#include <CLI/CLI.hpp>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <map>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/engine/engine.h"
#include "service/admission/refusals.h"

namespace leeway::service {
namespace {

constexpr char kEnvironmentPrefix[] = "LEEWAY_SERVER_";
constexpr double kMostSeconds = 1e9;
constexpr int64_t kMostBytes = int64_t{1} << 50;

// Adds options under a heading, each with its environment variable.
class Section {
 public:
  Section(CLI::App& app, const char* heading) : app_(app), heading_(heading) {}

  void Text(const char* flag, std::string& value, const char* kind,
            const char* help) {
    Place(app_.add_option(flag, value, help))
        ->type_name(kind)
        ->default_str(value)
        // An unset shell variable must not turn authentication off.
        ->check([](const std::string& text) {
          return text.empty() ? "must not be empty" : "";
        });
  }

  void Switch(const char* flag, bool& value, const char* help) {
    Place(app_.add_flag(flag, value, help));
  }

  template <typename T>
  void Count(const char* flag, T& value, T least, T most, const char* help) {
    Place(app_.add_option(flag, value, help))
        ->type_name("N")
        ->default_str(absl::StrCat(value))
        ->check(CLI::Range(least, most).description(""));
  }

  void Bytes(const char* flag, int64_t& value, int64_t least, int64_t most,
             const char* help) {
    Place(app_.add_option(flag, value, help))
        ->type_name("SIZE")
        ->default_str(absl::StrReplaceAll(ByteCount(value), {{" ", ""}}))
        ->transform(CLI::AsSizeValue(/*kb_is_1000=*/true).description(""))
        ->check(CLI::Range(least, most).description(""));
  }

  void Seconds(const char* flag, double& value, double least,
               const char* help) {
    Place(app_.add_option(flag, value, help))
        ->type_name("SECONDS")
        ->default_str(absl::StrCat(value))
        ->check([least](const std::string& text) {
          double seconds = NAN;
          return absl::SimpleAtod(text, &seconds) && seconds >= least &&
                         seconds <= kMostSeconds
                     ? ""
                     : absl::StrCat("must be a number from ", least, " to ",
                                    kMostSeconds);
        });
  }

  CLI::Option* Place(CLI::Option* option) {
    const std::string name = absl::AsciiStrToUpper(
        absl::StrReplaceAll(option->get_lnames().front(), {{"-", "_"}}));
    return option->group(heading_)->envname(kEnvironmentPrefix + name);
  }

 private:
  CLI::App& app_;
  const char* heading_;
};

void AddPorts(Section section, Config& config) {
  section.Text("--listen", config.listen, "HOST:PORT",
               "Where to serve; port 0 picks a free one");
  section.Text("--metrics-listen", config.metrics_listen, "HOST:PORT",
               "Serve Prometheus metrics at /metrics");
  section.Text("--health-listen", config.health_listen, "HOST:PORT",
               "Also serve gRPC health without TLS, for probes");
}

void AddSecurity(Section section, Config& config) {
  section.Text("--tls-cert", config.tls_cert, "FILE",
               "The server's certificate chain (PEM)");
  section.Text("--tls-key", config.tls_key, "FILE", "Its private key (PEM)");
  section.Text("--tls-client-ca", config.tls_client_ca, "FILE",
               "Require client certificates from these authorities (PEM)");
  section.Text("--token-file", config.token_file, "FILE",
               "Require a bearer token; a line is TOKEN [name=NAME] "
               "[expires=2030-01-31T00:00:00Z]");
  section.Switch("--allow-unauthenticated", config.allow_unauthenticated,
                 "Listen beyond loopback for anyone");
  section.Switch("--allow-plaintext-tokens", config.allow_plaintext_tokens,
                 "Take tokens beyond loopback without TLS, as behind a proxy");
  section.Switch("--allow-remote-monitoring", config.allow_remote_monitoring,
                 "Let the metrics and health ports listen beyond loopback");
}

void AddCapacity(Section section, Config& config) {
  section.Count("--workers", config.workers, 1, 1024,
                "Workers for long work; short calls have as many again");
  section.Count("--max-threads", config.limits.max_threads, 1, 1024,
                "Threads for one request");
  section.Count("--max-queue", config.max_queue, 0, 1'000'000,
                "Waiting calls, short and long each");
  section.Count("--max-calls", config.max_calls, 1, 1'000'000,
                "Open calls of any kind");
  section.Count("--max-streams", config.max_streams, 0, 1'000'000,
                "Open batch, live and reflection streams");
  section.Bytes("--max-memory-bytes", config.max_memory_bytes, 32 << 20,
                kMostBytes, "Memory for all calls; 3/4 of what there is");
}

void AddLimits(Section section, Config& config) {
  constexpr int64_t kMostCount = std::numeric_limits<int32_t>::max();
  Limits& limits = config.limits;
  section.Bytes("--max-message-bytes", config.max_message_bytes, 1, kMostCount,
                "A request; at most 1/8 of the memory");
  section.Count<int64_t>("--max-events", limits.max_events, 1, kMostCount,
                         "Events in a network");
  section.Count<int64_t>("--max-constraints", limits.max_constraints, 1,
                         kMostCount, "Constraints in a network");
  section.Bytes("--max-name-bytes", limits.max_name_bytes, 1, kMostCount,
                "A name or label");
  section.Bytes("--max-matrix-bytes", limits.max_matrix_bytes, 1, kMostBytes,
                "A distance matrix");
  section.Seconds("--max-search-seconds", limits.max_seconds, 0.001,
                  "A request then returns its best so far");
}

void AddOperation(Section section, CLI::App& app, Config& config) {
  section.Seconds("--idle-seconds", config.idle_seconds, 0.1,
                  "Close streams and connections that are idle for this long");
  section.Seconds("--max-connection-seconds", config.max_connection_seconds, 0,
                  "Make clients reconnect, and so find new replicas; 0: never");
  section.Seconds("--drain-seconds", config.drain_seconds, 0,
                  "How long open calls may go on after SIGTERM");
  static const std::map<std::string, LogLevel> levels = {
      {"info", LogLevel::kInfo},
      {"warning", LogLevel::kWarning},
      {"error", LogLevel::kError},
      {"off", LogLevel::kOff}};
  section
      .Place(app.add_option_function<std::string>(
          "--log-level",
          [&config](const std::string& name) {
            config.log_level = levels.at(name);
          },
          "info (every call), warning, error or off"))
      ->type_name("LEVEL")
      ->default_str("info")
      ->check(CLI::IsMember(levels).description(""));
}

// CLI11 passes over an empty variable, which for a credential would be unsafe.
void RefuseEmptyVariables(const CLI::App& app) {
  for (const CLI::Option* option : app.get_options()) {
    const std::string& name = option->get_envname();
    const char* value = name.empty() ? nullptr : getenv(name.c_str());
    if (value != nullptr && *value == '\0' && option->count() == 0) {
      throw CLI::ValidationError(name, "is empty; give a value or unset it");
    }
  }
}

}  // namespace

Flags ParseFlags(int argc, char** argv) {
  Flags flags;
  CLI::App app("Serves Leeway over gRPC.", "leeway-server");
  app.footer(
      "Sizes take a unit, as in 512MiB or 2GB. Examples:\n"
      "  leeway-server --listen 127.0.0.1:50051\n"
      "  leeway-server --listen 0.0.0.0:50051 --tls-cert server.pem "
      "--tls-key server.key --token-file tokens");
  app.option_defaults()->take_last();
  app.set_version_flag("--version",
                       "leeway-server " + Engine().GetVersion({})->version());
  app.add_flag("--check", flags.check_only,
               "Check the settings and the files that they name, and exit");
  AddPorts({app, "Ports"}, flags.config);
  AddSecurity({app, "Security"}, flags.config);
  AddCapacity({app, "Capacity"}, flags.config);
  AddLimits({app, "Limits on a request"}, flags.config);
  AddOperation({app, "Operation"}, app, flags.config);
  try {
    app.parse(argc, argv);
    RefuseEmptyVariables(app);
  } catch (const CLI::ParseError& error) {
    flags.exit_status = app.exit(error) == 0 ? 0 : kExitBadUsage;
  }
  return flags;
}

}  // namespace leeway::service
