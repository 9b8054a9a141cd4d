#include "clients/cli/open_transport.h"

#include <cstdlib>
#include <sstream>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "clients/cli/io/input.h"
#include "clients/cli/remote/remote.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

class LocalTransport final : public Transport {
 public:
  absl::StatusOr<v1::AnalyzeResponse> Analyze(
      const v1::AnalyzeRequest& request,
      const CallContext& context) const override {
    return engine_.Analyze(request, context);
  }

  absl::StatusOr<v1::ComputeMinimalNetworkResponse> ComputeMinimalNetwork(
      const v1::ComputeMinimalNetworkRequest& request,
      const CallContext& context) const override {
    return engine_.ComputeMinimalNetwork(request, context);
  }

  absl::StatusOr<v1::FindRigidComponentsResponse> FindRigidComponents(
      const v1::FindRigidComponentsRequest& request,
      const CallContext& context) const override {
    return engine_.FindRigidComponents(request, context);
  }

  absl::StatusOr<v1::ProjectNetworkResponse> ProjectNetwork(
      const v1::ProjectNetworkRequest& request,
      const CallContext& context) const override {
    return engine_.ProjectNetwork(request, context);
  }

  absl::StatusOr<v1::CompleteScheduleResponse> CompleteSchedule(
      const v1::CompleteScheduleRequest& request,
      const CallContext& context) const override {
    return engine_.CompleteSchedule(request, context);
  }

  absl::StatusOr<v1::DecoupleResponse> Decouple(
      const v1::DecoupleRequest& request,
      const CallContext& context) const override {
    return engine_.Decouple(request, context);
  }

  absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
      const v1::RelaxScheduleRequest& request,
      const CallContext& context) const override {
    return engine_.RelaxSchedule(request, context);
  }

  absl::StatusOr<v1::GetVersionResponse> GetVersion(
      const v1::GetVersionRequest& request,
      const CallContext& context) const override {
    return engine_.GetVersion(request, context);
  }

  std::unique_ptr<LiveSession> NewLiveSession() const override {
    return engine_.NewLiveSession();
  }

 private:
  Engine engine_;
};

// The first word outside comments, so that a server's token file serves too.
absl::StatusOr<std::string> ReadToken(const std::string& path) {
  constexpr int64_t kMaxBytes = 1 << 20;
  LEEWAY_ASSIGN_OR_RETURN(const std::string content, ReadFile(path, kMaxBytes));
  std::istringstream lines(
      std::string(absl::StripPrefix(content, "\xEF\xBB\xBF")));
  for (std::string word; lines >> word; std::getline(lines, word)) {
    if (!word.starts_with('#')) return word;
  }
  return absl::InvalidArgumentError(InputName(path) + ": holds no token");
}

}  // namespace

absl::StatusOr<std::unique_ptr<Transport>> OpenTransport(const Flags& flags) {
  if (flags.remote.addresses.empty()) return std::make_unique<LocalTransport>();
  RemoteOptions options = flags.remote;
  if (!flags.token_file.empty()) {
    LEEWAY_ASSIGN_OR_RETURN(options.token, ReadToken(flags.token_file));
  } else if (const char* token = std::getenv("LEEWAY_TOKEN")) {
    options.token = std::string(absl::StripAsciiWhitespace(token));
  }
  return Connect(options);
}

}  // namespace leeway::cli
