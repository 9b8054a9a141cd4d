// Input files, and the folders that hold them.

#ifndef LEEWAY_CLIENTS_CLI_IO_INPUT_H_
#define LEEWAY_CLIENTS_CLI_IO_INPUT_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace leeway::cli {

// What messages call a path; "-" is standard input.
std::string InputName(const std::string& path);

// The bytes of a file. Errors begin with its name.
absl::StatusOr<std::string> ReadFile(const std::string& path,
                                     int64_t max_bytes);

// With its dot, in lower case.
std::string Extension(const std::string& path);

bool IsFolder(const std::string& path);

struct Input {
  std::string path;
  // Found in a folder, under a name that does not promise a network. If it
  // holds none, that is no error.
  bool tentative = false;
  // Set for a folder that could not be listed.
  absl::Status status;
};

// `path` itself or, for a folder, the files under it in sorted order. Hidden
// entries, devices and links to folders are passed over with a note.
std::vector<Input> ListInputs(const std::string& path);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_INPUT_H_
