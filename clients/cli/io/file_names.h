#ifndef LEEWAY_CLIENTS_CLI_IO_FILE_NAMES_H_
#define LEEWAY_CLIENTS_CLI_IO_FILE_NAMES_H_

#include <string>
#include <vector>

namespace leeway::cli {

// A file name without extension for each of the distinct `names`. None leads to
// another folder, is hidden, reads as a flag or is reserved on Windows, and no
// two differ only in the case of ASCII letters. A name that is fit to be used
// as it is gets the first claim to itself. The empty name gets `for_empty`.
std::vector<std::string> SafeFileNames(const std::vector<std::string>& names,
                                       const std::string& for_empty);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_FILE_NAMES_H_
