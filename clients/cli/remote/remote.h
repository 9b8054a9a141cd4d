// The transport to one or more replicas of leeway-server.

#ifndef LEEWAY_CLIENTS_CLI_REMOTE_REMOTE_H_
#define LEEWAY_CLIENTS_CLI_REMOTE_REMOTE_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/transport.h"

namespace leeway::cli {

struct RemoteOptions {
  // Each HOST:PORT. Calls take turns over them, and over all addresses of a
  // name; a call that is UNAVAILABLE is tried again.
  std::vector<std::string> addresses;
  // Implied by any of the four fields that follow.
  bool tls = false;
  // PEM files: whom to trust instead of the system's authorities, and the
  // client's certificate and key for mutual TLS.
  std::string ca_file;
  std::string cert_file;
  std::string key_file;
  // The name in the servers' certificates; the first host by default.
  std::string server_name;
  std::string token;
  // Lets the token go beyond loopback without TLS.
  bool allow_plaintext_token = false;
};

// Bad options are INVALID_ARGUMENT. The connection is made by the first call,
// which is UNAVAILABLE within seconds if no server answers.
absl::StatusOr<std::unique_ptr<Transport>> Connect(
    const RemoteOptions& options);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_REMOTE_REMOTE_H_
