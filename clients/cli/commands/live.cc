#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/requests.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/io/output.h"
#include "clients/cli/text/strings.h"
#include "core/base/error.h"
#include "google/protobuf/util/json_util.h"

namespace leeway::cli {
namespace {

// The next line of standard input, or none at its end.
absl::StatusOr<std::optional<std::string>> ReadLine() {
  const int64_t max_bytes = Limits().max_file_bytes;
  std::string line;
  int c = 0;
  while ((c = getchar_unlocked()) != EOF && c != '\n') {
    if (std::ssize(line) == max_bytes) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "standard input: a line is longer than ", max_bytes, " bytes"));
    }
    line.push_back(static_cast<char>(c));
  }
  if (std::ferror(stdin)) {
    return absl::InvalidArgumentError(
        absl::StrCat("standard input: ", std::strerror(errno)));
  }
  if (c == EOF && line.empty()) return std::nullopt;
  return line;
}

absl::StatusOr<v1::LiveRequest> ParseStep(absl::string_view line) {
  v1::LiveRequest request;
  const auto parsed = google::protobuf::util::JsonStringToMessage(
      {line.data(), line.size()}, &request);
  if (parsed.ok()) return request;
  // The parser goes on to quote the input on further lines.
  std::string cause = parsed.message().ToString();
  if (cause.starts_with(": "))
    cause.erase(0, 2);  // The path of the root is empty.
  return BadInput("MALFORMED_STEP", "",
                  "not a LiveRequest in JSON: " +
                      ValidUtf8(cause.substr(0, cause.find('\n'))));
}

// Prints an accepted or a conflicting step; a failed one is left to the caller.
absl::StatusOr<bool> Apply(Runner& runner, LiveSession& live,
                           const v1::LiveRequest& request) {
  absl::StatusOr<v1::LiveResponse> response;
  runner.Compute(request.open().options().time_limit_seconds(),
                 [&](const CallContext& context) {
                   response = live.Apply(request, context);
                 });
  LEEWAY_RETURN_IF_ERROR(response.status());
  if (!response->accepted()) runner.Raise(kInconsistent);
  runner.PrintJson().AddFields(*response).End();
  return response->accepted();
}

void ReportStep(Runner& runner, int64_t line, const absl::Status& failure) {
  v1::LiveResponse response;
  *response.mutable_failure() = ToFailure(failure);
  Tell(absl::StrCat("standard input:", line, ": ", failure.message()));
  runner.PrintJson().AddFields(response).End();
  runner.Raise(ToExitStatus(failure));
}

void ApplySteps(Runner& runner, LiveSession& live) {
  for (int64_t number = 1; runner.CanContinue(); ++number) {
    const auto line = ReadLine();
    if (!line.ok()) return runner.Report(line.status());
    if (!line->has_value()) return;
    const absl::string_view text =
        absl::StripAsciiWhitespace(absl::StripPrefix(**line, "\xEF\xBB\xBF"));
    if (text.empty()) continue;
    const auto request = ParseStep(text);
    const absl::Status status = request.ok()
                                    ? Apply(runner, live, *request).status()
                                    : request.status();
    if (status.ok()) continue;
    ReportStep(runner, number, status);
    // Anything but a refused step means that the live network is gone.
    if (ToExitStatus(status) != kBadInput &&
        ErrorReason(status) != "LIMIT_EXCEEDED") {
      return;
    }
  }
  runner.Raise(kFailure);
}

// Whether a flag was given that only a FILE can use.
bool HasFileFlags(const Flags& flags) {
  return flags.options.ByteSizeLong() > 0 || !flags.weights.empty() ||
         !flags.min_widths.empty() || flags.default_min_width ||
         flags.format != v1::FORMAT_UNSPECIFIED;
}

}  // namespace

void RunLive(Runner& runner) {
  const Flags& flags = runner.flags();
  if (flags.paths.empty() ? HasFileFlags(flags) : flags.paths.front() == "-") {
    runner.Report(absl::InvalidArgumentError(
        "standard input carries the steps; name a network file, or put the "
        "network and its options in an \"open\" step"));
    return;
  }
  const std::unique_ptr<LiveSession> live = runner.transport().NewLiveSession();
  bool ready = flags.paths.empty();
  if (!ready) {
    runner.WithNetwork([&](NetworkFile& file) {
      v1::LiveRequest request;
      v1::LiveOpen& open = *request.mutable_open();
      *open.mutable_options() = flags.options;
      LEEWAY_ASSIGN_OR_RETURN(*open.mutable_network(),
                              TakeNetwork(flags, file));
      LEEWAY_ASSIGN_OR_RETURN(ready, Apply(runner, *live, request));
      return absl::OkStatus();
    });
  }
  if (ready) ApplySteps(runner, *live);
}

}  // namespace leeway::cli
