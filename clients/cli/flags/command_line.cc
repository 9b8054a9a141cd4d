#include "clients/cli/flags/command_line.h"

#include <utility>

#include "CLI/App.hpp"
#include "CLI/Config.hpp"
#include "CLI/Formatter.hpp"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

// Shows a flag with its value's name alone, and leaves the rest to its help.
class HelpFormatter : public CLI::Formatter {
 public:
  HelpFormatter() {
    column_width(28);
    label("SUBCOMMAND", "COMMAND");
    label("Positionals", "Arguments");
  }

  std::string make_option_opts(const CLI::Option* option) const override {
    const std::string value = option->get_type_name();
    return value.empty() ? "" : " " + value;
  }

  std::string make_option_desc(const CLI::Option* option) const override {
    const std::string& variable = option->get_envname();
    return option->get_description() +
           (variable.empty() ? "" : "\n($" + variable + ")");
  }
};

}  // namespace

void Command::Group(const std::string& heading) {
  app_->option_defaults()->group(heading);
}

void Command::Add(const Option& option) {
  const bool positional = !option.name.starts_with('-');
  CLI::callback_t set_all = [name = option.name,
                             set = option.set](const CLI::results_t& values) {
    for (const std::string& value : values) {
      if (const absl::Status status = set(value); !status.ok()) {
        throw CLI::ValidationError(absl::StrCat(name, ": ", status.message()));
      }
    }
    return true;
  };
  CLI::Option* added =
      app_->add_option(option.name, std::move(set_all), option.help)
          ->type_name(option.value)
          ->required(option.required)
          ->envname(option.variable);
  if (option.repeated) {
    // A flag takes one value per use, or it would swallow the files after it.
    if (positional) added->expected(1, -1)->allow_extra_args();
    added->take_all();
  } else {
    added->take_last();
  }
}

void Command::AddSwitch(const std::string& name, const std::string& help,
                        const std::function<void(bool)>& set,
                        const std::string& variable) {
  app_->add_flag_function(
          name, [set](int64_t uses) { set(uses > 0); }, help)
      ->envname(variable);
}

CommandLine::CommandLine(const std::string& program, const std::string& summary,
                         const std::string& footer,
                         std::function<std::string()> version)
    : app_(std::make_unique<CLI::App>(summary, program)) {
  app_->formatter(std::make_shared<HelpFormatter>());
  app_->set_help_flag("-h,--help", "Show this help");
  app_->set_version_flag("--version", std::move(version), "Show the version");
  app_->footer(footer);
  app_->require_subcommand(1);
}

CommandLine::~CommandLine() = default;

void CommandLine::AddCommand(const std::string& name,
                             const std::string& summary,
                             const std::string& footer,
                             const std::function<void(Command&)>& declare) {
  CLI::App* app = app_->add_subcommand(name, summary);
  app->group("Commands")->footer(footer)->preparse_callback([=](size_t) {
    Command command(app);
    declare(command);
  });
}

absl::StatusOr<std::string> CommandLine::Parse(int argc,
                                               const char* const* argv) {
  try {
    app_->parse(argc, argv);
    return "";
  } catch (const CLI::CallForHelp&) {
    return absl::StrReplaceAll(app_->help(), {{"\n\n\n", "\n\n"}});
  } catch (const CLI::CallForVersion& version) {
    return std::string(version.what()) + "\n";
  } catch (const CLI::ParseError& error) {
    std::string cause = error.what();
    std::string command = app_->get_name();
    if (const auto chosen = app_->get_subcommands(); !chosen.empty()) {
      command += " " + chosen.front()->get_name();
    } else {
      cause = argc < 2 ? "name a command, such as analyze"
                       : Quoted(argv[1]) + " is not a command";
    }
    return absl::InvalidArgumentError(cause + "; see " + command + " --help");
  }
}

}  // namespace leeway::cli
