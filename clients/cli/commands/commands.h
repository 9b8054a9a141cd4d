// The program's commands. docs/cli.md describes them.

#ifndef LEEWAY_CLIENTS_CLI_COMMANDS_COMMANDS_H_
#define LEEWAY_CLIENTS_CLI_COMMANDS_COMMANDS_H_

namespace leeway::cli {

class Runner;

void RunAnalyze(Runner& runner);
void RunCompare(Runner& runner);
void RunComplete(Runner& runner);
void RunConvert(Runner& runner);
void RunDecouple(Runner& runner);
void RunLive(Runner& runner);
void RunMinimal(Runner& runner);
void RunProject(Runner& runner);
void RunRigid(Runner& runner);
void RunVersion(Runner& runner);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_COMMANDS_COMMANDS_H_
