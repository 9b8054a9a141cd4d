#ifndef LEEWAY_SERVICE_RPC_SERVER_H_
#define LEEWAY_SERVICE_RPC_SERVER_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "service/config/config.h"
#include "service/monitoring/log.h"

namespace leeway::service {

// The whole server. Its methods are for one thread; it has others for calls.
class Server {
 public:
  // The log must outlive the server. It also gets gRPC's own messages.
  Server(const Config& config, Log& log);
  // Stops the solvers, sends what they have, and closes the connections.
  ~Server();

  // Checks the settings and reads the files that they name.
  absl::Status Prepare();
  // Opens the ports, and returns a line about each.
  absl::StatusOr<std::vector<std::string>> Start();

  // To be called a few times a second: rereads the tokens, closes idle streams
  // and returns free memory to the system.
  void Maintain();

  // Reports not serving, and takes no more streams or long work.
  void BeginDrain();
  int open_calls() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_SERVER_H_
