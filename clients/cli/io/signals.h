// Ctrl-C during a computation asks it for its best answer so far. At any other
// time, and the second time, it ends the program.

#ifndef LEEWAY_CLIENTS_CLI_IO_SIGNALS_H_
#define LEEWAY_CLIENTS_CLI_IO_SIGNALS_H_

#include <mutex>
#include <stop_token>

namespace leeway::cli {

// Call once, first thing in main.
void WatchSignals();

// While one exists, the first Ctrl-C fires its token.
class Interruptible {
 public:
  Interruptible();
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

  std::stop_token token() const;
};

// Whether Ctrl-C has stopped a computation.
bool Interrupted();

// While the lock is held, a signal waits before it ends the program.
[[nodiscard]] std::unique_lock<std::mutex> DeferSignals();

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_SIGNALS_H_
