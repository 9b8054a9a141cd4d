#ifndef LEEWAY_CLIENTS_CLI_FLAGS_GROUPS_H_
#define LEEWAY_CLIENTS_CLI_FLAGS_GROUPS_H_

#include <string>

#include "clients/cli/flags/command_line.h"
#include "clients/cli/flags/flags.h"

namespace leeway::cli {

// Adds flags to a command, each bound to its place in Flags, so that a flag
// means the same in every command that has it.
class FlagGroups {
 public:
  FlagGroups(Command& command, Flags& flags)
      : command_(command), flags_(flags) {}

  // What to read.
  void File(bool required = true);
  void Paths(const std::string& name, const std::string& help);
  void Input();
  void Schedule();
  void Times();

  // What to compute.
  void Choice(const std::string& default_method);
  void Keep(const std::string& help, bool required);
  void Effort();
  void Extras();
  void Policies();

  // What to write.
  void Json();
  void Summary();
  void All();
  void Path(const std::string& name, std::string Flags::*path,
            const std::string& help);
  void OutputFolder();
  void OutputNetwork();

  // Where to compute.
  void Server();

 private:
  Command& command_;
  Flags& flags_;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_FLAGS_GROUPS_H_
