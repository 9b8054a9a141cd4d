// Declares commands and flags. It keeps CLI11, which is slow to compile, in one
// file, and lets a flag's value be parsed by a function that returns a status.

#ifndef LEEWAY_CLIENTS_CLI_FLAGS_COMMAND_LINE_H_
#define LEEWAY_CLIENTS_CLI_FLAGS_COMMAND_LINE_H_

#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"

namespace CLI {
class App;
}

namespace leeway::cli {

struct Option {
  std::string name;   // "--horizon", or "FILE" for a positional argument.
  std::string value;  // What the help calls its value.
  std::string help;
  std::function<absl::Status(const std::string&)> set;
  bool required = false;
  bool repeated = false;  // Otherwise the last use of a flag wins.
  std::string variable;   // Gives the value where the flag is absent.
};

class Command {
 public:
  explicit Command(CLI::App* app) : app_(app) {}

  // The heading under which the help lists the flags added from here on.
  void Group(const std::string& heading);

  void Add(const Option& option);
  void AddSwitch(const std::string& name, const std::string& help,
                 const std::function<void(bool)>& set,
                 const std::string& variable = "");

 private:
  CLI::App* app_;
};

class CommandLine {
 public:
  CommandLine(const std::string& program, const std::string& summary,
              const std::string& footer, std::function<std::string()> version);
  ~CommandLine();

  // `declare` adds the flags, and runs only if the command is the chosen one.
  void AddCommand(const std::string& name, const std::string& summary,
                  const std::string& footer,
                  const std::function<void(Command&)>& declare);

  // The text that --help or --version asked for; otherwise empty.
  absl::StatusOr<std::string> Parse(int argc, const char* const* argv);

 private:
  std::unique_ptr<CLI::App> app_;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_FLAGS_COMMAND_LINE_H_
