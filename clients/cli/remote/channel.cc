#include "clients/cli/remote/channel.h"

#include <grpc/support/log.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>
#include <netdb.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/synchronization/mutex.h"
#include "core/base/error.h"
#include "service/wire/address.h"
#include "service/wire/credential_file.h"
#include "service/wire/keepalive.h"

namespace leeway::cli {
namespace {

using wire::Address;

constexpr int kConnectTimeoutMs = 5000;
constexpr char kServiceConfig[] = R"({
  "loadBalancingConfig": [{"round_robin": {}}],
  "methodConfig": [{
    "name": [{"service": "leeway.v1.LeewayService"}],
    "retryPolicy": {
      "maxAttempts": 5,
      "initialBackoff": "0.05s",
      "maxBackoff": "1s",
      "backoffMultiplier": 2,
      "retryableStatusCodes": ["UNAVAILABLE"]
    }
  }]
})";

absl::Status BadOption(std::string_view message) {
  return BadInput("BAD_OPTION", "", message);
}

void Resolve(const Address& address, std::vector<Address>& numeric) {
  const addrinfo hints{.ai_socktype = SOCK_STREAM};
  addrinfo* first = nullptr;
  if (getaddrinfo(address.host.c_str(), nullptr, &hints, &first) != 0) return;
  for (const addrinfo* entry = first; entry; entry = entry->ai_next) {
    char host[NI_MAXHOST];
    if (getnameinfo(entry->ai_addr, entry->ai_addrlen, host, sizeof host,
                    nullptr, 0, NI_NUMERICHOST) == 0) {
      numeric.push_back({host, address.port});
    }
  }
  freeaddrinfo(first);
}

// gRPC follows one name by itself, but takes a list only as numbers of one
// family. A replica whose name is gone counts as one that is down.
absl::StatusOr<std::string> Target(const std::vector<Address>& addresses) {
  if (addresses.size() == 1) return "dns:///" + addresses[0].ToString();
  std::vector<Address> numeric;
  for (const Address& address : addresses) Resolve(address, numeric);
  if (numeric.empty()) {
    return MakeError(absl::StatusCode::kUnavailable, "NO_SERVER", "",
                     "none of the servers' names is known; check --server");
  }
  const auto is_v6 = [](const Address& a) {
    return absl::StrContains(a.host, ':');
  };
  const bool any_v6 = std::ranges::any_of(numeric, is_v6);
  std::vector<std::string> texts;
  for (Address& address : numeric) {
    if (any_v6 && !is_v6(address)) address.host.insert(0, "::ffff:");
    texts.push_back(address.ToString());
  }
  return (any_v6 ? "ipv6:" : "ipv4:") + absl::StrJoin(texts, ",");
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> TlsCredentials(
    const RemoteOptions& options) {
  if (options.cert_file.empty() != options.key_file.empty()) {
    return BadOption("give both --tls-cert and --tls-key");
  }
  grpc::SslCredentialsOptions pem;
  LEEWAY_ASSIGN_OR_RETURN(pem.pem_root_certs,
                          wire::ReadPemFile(options.ca_file, "CERTIFICATE"));
  LEEWAY_ASSIGN_OR_RETURN(pem.pem_cert_chain,
                          wire::ReadPemFile(options.cert_file, "CERTIFICATE"));
  LEEWAY_ASSIGN_OR_RETURN(pem.pem_private_key,
                          wire::ReadPemFile(options.key_file, "PRIVATE KEY"));
  return grpc::SslCredentials(pem);
}

grpc::ChannelArguments CommonArguments() {
  constexpr int kAnySize = std::numeric_limits<int>::max();
  grpc::ChannelArguments arguments;
  arguments.SetServiceConfigJSON(kServiceConfig);
  arguments.SetMaxSendMessageSize(kAnySize);
  arguments.SetMaxReceiveMessageSize(kAnySize);
  // By default only requests up to 256 KiB are tried again.
  arguments.SetInt(GRPC_ARG_PER_RPC_RETRY_BUFFER_SIZE, kAnySize);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, wire::kPingIntervalMs);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, wire::kPingTimeoutMs);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // Despite its name, this is how long a connection attempt may take.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, kConnectTimeoutMs);
  return arguments;
}

}  // namespace

absl::StatusOr<Channel> OpenChannel(const RemoteOptions& options) {
  if (options.addresses.empty()) return BadOption("--server needs an address");
  std::vector<Address> addresses;
  for (const std::string& text : options.addresses) {
    LEEWAY_ASSIGN_OR_RETURN(addresses.emplace_back(), Address::Parse(text));
  }
  const bool loopback = std::ranges::all_of(addresses, &Address::IsLoopback);
  const bool tls = options.tls || !options.ca_file.empty() ||
                   !options.cert_file.empty() || !options.key_file.empty() ||
                   !options.server_name.empty();

  Channel channel;
  if (!options.token.empty()) {
    if (!wire::IsBearerToken(options.token)) {
      return BadOption("a token has only letters, digits and -._~+/=");
    }
    if (!tls && !loopback && !options.allow_plaintext_token) {
      return BadOption(
          "the token would cross the network in clear; add --tls, or confirm "
          "with --allow-plaintext-token");
    }
    channel.authorization = "Bearer " + options.token;
  }
  channel.no_answer = absl::StrCat(
      "no answer from ", absl::StrJoin(options.addresses, ", "),
      "; check that leeway-server runs there",
      tls ? " with TLS, and the certificates" : ", and whether it needs --tls");

  // Debian's Abseil has this debugging aid on, which slows every mutex.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  // Statuses tell what went wrong; gRPC's log is for those who ask for it.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) {
    gpr_set_log_function([](gpr_log_func_args* /*entry*/) {});
  }
  std::shared_ptr<grpc::ChannelCredentials> credentials =
      grpc::InsecureChannelCredentials();
  if (tls) {
    LEEWAY_ASSIGN_OR_RETURN(credentials, TlsCredentials(options));
  }
  grpc::ChannelArguments arguments = CommonArguments();
  const std::string authority = options.server_name.empty()
                                    ? addresses[0].ToString()
                                    : options.server_name;
  arguments.SetString(GRPC_ARG_DEFAULT_AUTHORITY, authority);
  if (tls) arguments.SetSslTargetNameOverride(authority);
  // A web proxy can reach neither this host's loopback nor a list.
  if (loopback || addresses.size() > 1) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  LEEWAY_ASSIGN_OR_RETURN(const std::string target, Target(addresses));
  channel.grpc = grpc::CreateCustomChannel(target, credentials, arguments);
  return channel;
}

}  // namespace leeway::cli
