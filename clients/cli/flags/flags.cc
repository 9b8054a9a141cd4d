#include "clients/cli/flags/flags.h"

#include "clients/cli/commands/commands.h"
#include "clients/cli/flags/command_line.h"
#include "clients/cli/flags/groups.h"
#include "clients/cli/flags/help.h"
#include "core/base/error.h"
#include "core/engine/engine.h"

namespace leeway::cli {
namespace {

void DeclareAnalyze(FlagGroups& add) {
  add.Paths("FILE", "Networks, folders of them, or - for standard input");
  add.Input();
  add.Schedule();
  add.Choice("best");
  add.Extras();
  add.Json();
  add.Summary();
  add.All();
  add.Path("--csv", &Flags::csv, "Write the windows as CSV");
  add.Path("--report", &Flags::report, "Write a self-contained HTML page");
}

void DeclareDecouple(FlagGroups& add) {
  add.File();
  add.Input();
  add.Choice("concurrent");
  add.Json();
  add.Summary();
  add.All();
  add.OutputFolder();
}

void DeclareLive(FlagGroups& add) {
  add.File(/*required=*/false);
  add.Input();
  add.Choice("concurrent");
  add.Policies();
  add.Summary();
}

void DeclareCompare(FlagGroups& add) {
  add.Paths("FOLDER", "Sets of networks");
  add.Input();
  add.Effort();
  add.Path("--csv", &Flags::csv, "Write the comparison as CSV");
}

void DeclareConvert(FlagGroups& add) {
  add.File();
  add.Input();
  add.Schedule();
  add.OutputNetwork();
}

void DeclareStructure(FlagGroups& add) {
  add.File();
  add.Input();
  add.Json();
  add.All();
}

void DeclareProject(FlagGroups& add) {
  DeclareStructure(add);
  add.Keep("An event that remains; repeatable", /*required=*/true);
  add.OutputNetwork();
}

void DeclareComplete(FlagGroups& add) {
  DeclareStructure(add);
  add.Times();
}

struct CommandEntry {
  const char* name;
  const char* summary;
  const char* footer;
  void (*declare)(FlagGroups&);
  void (*run)(Runner&);
};

constexpr CommandEntry kCommands[] = {
    {"analyze", "Measure flexibility and give events their windows",
     help::kAnalyze, DeclareAnalyze, RunAnalyze},
    {"decouple", "Split a network into one per agent", help::kDecouple,
     DeclareDecouple, RunDecouple},
    {"live", "Change a network step by step, in JSON lines", help::kLive,
     DeclareLive, RunLive},
    {"complete", "Extend some times to a full schedule", help::kComplete,
     DeclareComplete, RunComplete},
    {"compare", "Compare the methods over sets of networks", help::kCompare,
     DeclareCompare, RunCompare},
    {"convert", "Write a network in another format", help::kConvert,
     DeclareConvert, RunConvert},
    {"minimal", "Give the tightest bounds between all events", help::kMinimal,
     DeclareStructure, RunMinimal},
    {"rigid", "Find the events that always move together", help::kRigid,
     DeclareStructure, RunRigid},
    {"project", "Eliminate events, keeping what they imply", help::kProject,
     DeclareProject, RunProject},
    {"version", "Show the version, or a server's", help::kVersion,
     [](FlagGroups&) {}, RunVersion}};

std::string Version() { return "leeway " + Engine().GetVersion({})->version(); }

}  // namespace

absl::StatusOr<Flags> ParseFlags(int argc, const char* const* argv) {
  Flags flags;
  CommandLine line(
      "leeway", "Leeway tells how much freedom a Simple Temporal Network has.",
      help::kProgram, Version);
  for (const CommandEntry& entry : kCommands) {
    line.AddCommand(entry.name, entry.summary, entry.footer,
                    [&](Command& command) {
                      flags.command = entry.run;
                      FlagGroups add(command, flags);
                      entry.declare(add);
                      add.Server();
                    });
  }
  LEEWAY_ASSIGN_OR_RETURN(flags.text, line.Parse(argc, argv));
  return flags;
}

}  // namespace leeway::cli
