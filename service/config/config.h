// The server's settings. flags.cc describes each, and docs/deployment.md too.

#ifndef LEEWAY_SERVICE_CONFIG_CONFIG_H_
#define LEEWAY_SERVICE_CONFIG_CONFIG_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "core/engine/limits.h"
#include "service/config/machine.h"
#include "service/monitoring/log.h"

namespace leeway::service {

struct Config {
  std::string listen = "127.0.0.1:50051";
  std::string metrics_listen;
  std::string health_listen;

  std::string tls_cert;
  std::string tls_key;
  std::string tls_client_ca;
  std::string token_file;
  bool allow_unauthenticated = false;
  bool allow_plaintext_tokens = false;
  bool allow_remote_monitoring = false;

  int workers = UsableCores();
  int max_queue = 256;
  int max_calls = 10'000;
  int max_streams = 1024;
  int64_t max_memory_bytes = UsableMemoryBytes() / 4 * 3;
  int64_t max_message_bytes = int64_t{1} << 30;
  Limits limits = {.max_seconds = 3600, .max_threads = 1};

  double idle_seconds = 3600;
  double drain_seconds = 20;
  double max_connection_seconds = 0;
  LogLevel log_level = LogLevel::kInfo;

  // A quarter of the memory is for requests that are arriving or waiting, and
  // the rest for work.
  int64_t ReceiveBytes() const { return max_memory_bytes / 4; }
  int64_t WorkBytes() const { return max_memory_bytes - ReceiveBytes(); }
  // max_message_bytes, or less where the memory cannot hold such a message.
  int64_t MessageBytes() const;

  // Refuses malformed addresses, half-given TLS and unsafe exposure.
  absl::Status Validate() const;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_CONFIG_CONFIG_H_
