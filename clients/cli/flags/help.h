// The examples and notes that end each command's help.

#ifndef LEEWAY_CLIENTS_CLI_FLAGS_HELP_H_
#define LEEWAY_CLIENTS_CLI_FLAGS_HELP_H_

namespace leeway::cli::help {

inline constexpr char kProgram[] = R"(Examples:
  leeway analyze examples/turnaround.json
  leeway decouple examples/turnaround.json --out crews
  leeway analyze --help

Exit status: 0 answered, 1 inconsistent, 2 bad input or usage, 3 other failure.)";

inline constexpr char kAnalyze[] =
    R"(Methods choose the events that keep a window:
  best        search for the most flexibility, and prove an upper bound
  concurrent  keep every event
  rigid       keep one event of each group that always moves together
  tight       drop one event of each of the most tightly coupled pairs
  greedy      repeatedly drop the event whose loss leaves most
  subset      keep exactly the events named by --keep

Ctrl-C prints the best answer so far.

Examples:
  leeway analyze plan.json
  leeway analyze plan.json --keep takeoff --fair agents --report plan.html
  leeway analyze project.sch --horizon 1.5x --time-limit 10 --csv windows.csv
  leeway analyze networks/ --method greedy --json --summary
  leeway analyze - --server localhost:50051 < plan.json)";

inline constexpr char kDecouple[] =
    R"(Agents that each pick any schedule of their own network never conflict.

Examples:
  leeway decouple plan.json --out crews
  leeway decouple plan.json --out crews --method best --fair agents --force)";

inline constexpr char kLive[] =
    R"(Each line of standard input is a LiveRequest in JSON, and gets one line with
its LiveResponse. With FILE, the first step opens that network; without, the
first line must be an "open" step.

Example:
  echo '{"commit": {"event": "boarding", "start": 25}}' | leeway live plan.json)";

inline constexpr char kCompare[] =
    R"(Each folder is one set, and gets one row of means over its networks.

Examples:
  leeway compare sets/agents sets/projects --horizon 1.5x
  leeway compare sets/* --time-limit 10 --csv comparison.csv)";

inline constexpr char kConvert[] = R"(Examples:
  leeway convert plan.csv --out plan.json
  leeway convert plan.json --to graphml
  leeway convert project.sm --schedule starts.csv --out flexible.json)";

inline constexpr char kMinimal[] = R"(Example:
  leeway minimal plan.json --json)";

inline constexpr char kRigid[] = R"(Example:
  leeway rigid plan.json)";

inline constexpr char kProject[] = R"(Example:
  leeway project plan.json --keep landing --keep takeoff --out milestones.json)";

inline constexpr char kComplete[] =
    R"(Events without a given time come as early as they can.

Examples:
  leeway complete plan.json --fix boarding=25 --fix takeoff=50
  leeway complete plan.json --times chosen.csv --json)";

inline constexpr char kVersion[] = R"(Example:
  leeway version --server localhost:50051)";

}  // namespace leeway::cli::help

#endif  // LEEWAY_CLIENTS_CLI_FLAGS_HELP_H_
