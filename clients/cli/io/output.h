// Standard output, standard error and output files.

#ifndef LEEWAY_CLIENTS_CLI_IO_OUTPUT_H_
#define LEEWAY_CLIENTS_CLI_IO_OUTPUT_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace leeway::cli {

// Writes all of `bytes`. Returns 0, or the errno that prevented it.
int WriteAll(int descriptor, std::string_view bytes);

// Writes one line to standard error, led by the program's name.
void Tell(std::string_view message);
void Tell(const absl::Status& failure);

// Whether `path` is "-" or another name of standard output.
bool IsStandardOutput(const std::string& path);

// Refuses a path that cannot be written or that is one of the files `others` or
// under one of those folders, so that a slip is found before the work and costs
// no input.
absl::Status CheckOutputPath(const std::string& path,
                             const std::vector<std::string>& others);

struct OutputFile {
  std::string path;
  std::string content;
};

// Each file appears whole or not at all, and none appears until all are on
// disk. A file that is replaced keeps its permissions, and a link its place.
absl::Status WriteFiles(const std::vector<OutputFile>& files);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_OUTPUT_H_
