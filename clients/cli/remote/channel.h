#ifndef LEEWAY_CLIENTS_CLI_REMOTE_CHANNEL_H_
#define LEEWAY_CLIENTS_CLI_REMOTE_CHANNEL_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "clients/cli/remote/remote.h"

namespace grpc {
class Channel;
}

namespace leeway::cli {

struct Channel {
  std::shared_ptr<grpc::Channel> grpc;
  // The value of the `authorization` header, if any.
  std::string authorization;
  // What to say when no server can be reached.
  std::string no_answer;
};

absl::StatusOr<Channel> OpenChannel(const RemoteOptions& options);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_REMOTE_CHANNEL_H_
