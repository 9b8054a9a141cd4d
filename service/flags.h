#ifndef LEEWAY_SERVICE_FLAGS_H_
#define LEEWAY_SERVICE_FLAGS_H_

#include <optional>

#include "service/config/config.h"

namespace leeway::service {

inline constexpr int kExitBadUsage = 2;
inline constexpr int kExitFailure = 3;

struct Flags {
  Config config;
  bool check_only = false;
  // Set if the program is done, after --help or an error that was printed.
  std::optional<int> exit_status;
};

// Reads the command line and, for what that leaves out, the environment.
Flags ParseFlags(int argc, char** argv);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_FLAGS_H_
