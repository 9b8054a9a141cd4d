#ifndef LEEWAY_SERVICE_RPC_SERVER_H_
#define LEEWAY_SERVICE_RPC_SERVER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "service/config/config.h"
#include "service/monitoring/log.h"

namespace leeway::service {

// The whole server. Its methods are for one thread; it has others for calls.
//
// It lasts until the process exits. gRPC's own shutdown would end the calls
// that are just arriving as CANCELLED, which no client retries, whereas a
// closed connection is UNAVAILABLE.
class Server {
 public:
  // The log also gets gRPC's own messages.
  Server(const Config& config, Log& log);
  ~Server() = delete;

  // Checks the settings and reads the files that they name.
  absl::Status Prepare();
  // Opens the ports, and returns a line about each.
  absl::StatusOr<std::vector<std::string>> Start();

  // To be called a few times a second: rereads the tokens, closes idle streams
  // and returns free memory to the system.
  void Maintain();

  // Reports not serving, and takes no more streams or long work.
  void BeginDrain();
  // Stops the solvers, sends what they have, and ends all calls.
  void Stop();

  int open_calls() const;

 private:
  struct State;
  State* const state_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_SERVER_H_
