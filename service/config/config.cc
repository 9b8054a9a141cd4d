#include "service/config/config.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "service/wire/address.h"

namespace leeway::service {
namespace {

absl::StatusOr<bool> IsExposed(const char* flag, const std::string& text) {
  const absl::StatusOr<wire::Address> address = wire::Address::Parse(text);
  if (!address.ok()) {
    return absl::InvalidArgumentError(
        absl::StrCat(flag, ": ", address.status().message()));
  }
  return !address->IsLoopback();
}

absl::Status CheckMonitoring(const char* flag, const std::string& address,
                             bool allowed) {
  if (address.empty()) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const bool exposed, IsExposed(flag, address));
  if (!exposed || allowed) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat(flag, " ", address,
                   " is beyond loopback and has no authentication; confirm "
                   "with --allow-remote-monitoring"));
}

}  // namespace

int64_t Config::MessageBytes() const {
  return std::min(max_message_bytes, ReceiveBytes() / 2);
}

absl::Status Config::Validate() const {
  if (tls_cert.empty() != tls_key.empty()) {
    return absl::InvalidArgumentError("give both --tls-cert and --tls-key");
  }
  if (!tls_client_ca.empty() && tls_cert.empty()) {
    return absl::InvalidArgumentError(
        "--tls-client-ca needs --tls-cert and --tls-key");
  }
  LEEWAY_ASSIGN_OR_RETURN(const bool exposed, IsExposed("--listen", listen));
  if (exposed && token_file.empty() && tls_client_ca.empty() &&
      !allow_unauthenticated) {
    return absl::InvalidArgumentError(absl::StrCat(
        "--listen ", listen,
        " is beyond loopback, and anyone could call it; give --token-file or "
        "--tls-client-ca, or confirm with --allow-unauthenticated"));
  }
  if (exposed && !token_file.empty() && tls_cert.empty() &&
      !allow_plaintext_tokens) {
    return absl::InvalidArgumentError(
        "tokens would cross the network in clear; give --tls-cert and "
        "--tls-key, or confirm with --allow-plaintext-tokens");
  }
  LEEWAY_RETURN_IF_ERROR(CheckMonitoring("--metrics-listen", metrics_listen,
                                         allow_remote_monitoring));
  return CheckMonitoring("--health-listen", health_listen,
                         allow_remote_monitoring);
}

}  // namespace leeway::service
