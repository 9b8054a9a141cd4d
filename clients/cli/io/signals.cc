#include "clients/cli/io/signals.h"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

namespace leeway::cli {
namespace {

// Wrappers such as timeout(1) deliver one interrupt twice.
constexpr std::chrono::milliseconds kSameInterrupt(200);

struct State {
  std::stop_source stop;
  std::atomic<bool> computing = false;
  std::mutex deferral;
  pthread_t watcher = {};
};

// Never destroyed, as the watcher outlives main.
State& GetState() {
  static State& state = *new State;
  return state;
}

void EndProgram(int signal) {
  const auto lock = DeferSignals();
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  std::signal(signal, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
}

// For threads that a library started before main, as OpenBLAS does: they do not
// block the signals, and would take the default action.
void PassToWatcher(int signal) { pthread_kill(GetState().watcher, signal); }

// A thread and not a handler, as a stop request runs arbitrary callbacks.
void Watch(const sigset_t& signals) {
  State& state = GetState();
  std::chrono::steady_clock::time_point stopped_at;
  for (int signal = 0; sigwait(&signals, &signal) == 0;) {
    const auto now = std::chrono::steady_clock::now();
    if (signal == SIGINT && !Interrupted() && state.computing) {
      stopped_at = now;
      state.stop.request_stop();
    } else if (signal != SIGINT || !Interrupted() ||
               now - stopped_at > kSameInterrupt) {
      EndProgram(signal);
    }
  }
}

}  // namespace

void WatchSignals() {
  // These become errors of write(), which can be reported and cleaned up after.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  for (const int signal : {SIGTERM, SIGHUP}) {
    struct sigaction action = {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);  // nohup
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread watcher(Watch, signals);
  GetState().watcher = watcher.native_handle();
  watcher.detach();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (sigismember(&signals, signal)) std::signal(signal, PassToWatcher);
  }
}

Interruptible::Interruptible() { GetState().computing = true; }

Interruptible::~Interruptible() { GetState().computing = false; }

std::stop_token Interruptible::token() const {
  return GetState().stop.get_token();
}

bool Interrupted() { return GetState().stop.stop_requested(); }

std::unique_lock<std::mutex> DeferSignals() {
  return std::unique_lock(GetState().deferral);
}

}  // namespace leeway::cli
