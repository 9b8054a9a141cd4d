// A bounded pool of workers in two lanes, each with a bounded queue.
//
// How long a request takes cannot be told from its size, so small ones start in
// the quick lane and are watched. One that uses up its slice of CPU time takes
// over a free worker of the slow lane. If there is none it is evicted: stopped,
// to be submitted again to the slow lane. Requests are pure, so that costs one
// slice and changes no answer, and long work never holds the quick lane.

#ifndef LEEWAY_SERVICE_ADMISSION_SCHEDULER_H_
#define LEEWAY_SERVICE_ADMISSION_SCHEDULER_H_

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <ctime>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

#include "absl/status/status.h"

namespace leeway::service {

enum class Lane { kQuick, kSlow };

// One attempt at one request.
class Task {
 public:
  struct Options {
    Lane lane = Lane::kQuick;
    // What the task holds while it waits.
    int64_t bytes = 0;
    // For a stream's requests, which come one at a time: the limit on streams
    // bounds them, so they may wait in a full queue.
    bool patient = false;
    // Never move to the slow lane.
    bool quick_only = false;
  };

  explicit Task(const Options& options) : options_(options) {}
  virtual ~Task() = default;

  // Does the work, on a worker.
  virtual void Run() = 0;
  // Follows Run on the same thread, once the worker counts as free again.
  virtual void Finish() = 0;
  // Called instead of both if the scheduler closes first.
  virtual void Drop() = 0;

  std::stop_token stop_token() const { return stop_.get_token(); }

  // Rules eviction out, for work that cannot be repeated or is done. False if
  // the task has been evicted already.
  bool Pin() { return Settle(Fate::kPinned); }

 private:
  friend class Scheduler;
  enum class Fate { kOpen, kPinned, kEvicted };

  bool Settle(Fate fate) {
    Fate before = Fate::kOpen;
    return fate_.compare_exchange_strong(before, fate) || before == fate;
  }

  // The scheduler's mutex guards these three.
  Options options_;
  std::optional<std::chrono::nanoseconds> cpu_when_first_seen_;
  int times_seen_ = 0;

  std::stop_source stop_;
  std::atomic<Fate> fate_ = Fate::kOpen;
};

// Safe for use from any number of threads. It never calls a task while it holds
// its mutex.
class Scheduler {
 public:
  struct Options {
    // All three are for each lane.
    int workers = 1;
    int max_waiting = 0;
    int64_t max_waiting_bytes = 0;
    std::chrono::milliseconds slice{100};
  };
  struct Load {
    int running = 0;
    int waiting = 0;
  };

  explicit Scheduler(const Options& options);
  ~Scheduler() { Close(); }

  // Fails with OVERLOADED or SHUTTING_DOWN, and then never calls the task.
  absl::Status Submit(const std::shared_ptr<Task>& task);

  // Asks a task to stop. True if it was still waiting; it is then never called.
  bool Stop(Task& task);

  // Moves a running task to the slow lane, or else evicts it unless it is
  // pinned. False if it has been evicted.
  bool MoveToSlowLane(Task& task);

  // Drops the waiting tasks, stops the running ones and waits for them.
  void Close();

  Load load(Lane lane) const;

 private:
  struct LaneState {
    std::deque<std::shared_ptr<Task>> waiting;
    int64_t waiting_bytes = 0;
    int running = 0;
  };
  struct Worker {
    std::thread thread;
    clockid_t cpu_clock = 0;
    std::shared_ptr<Task> task;
  };

  LaneState& lane(Lane lane) { return lanes_[static_cast<int>(lane)]; }
  void Work(Worker& worker);
  void Watch();
  // These need the mutex.
  std::shared_ptr<Task> TakeNext();
  bool HasUsedSlice(const Worker& worker) const;
  bool MoveOrEvict(Task& task);

  const Options options_;
  mutable std::mutex mutex_;
  std::condition_variable work_;
  std::condition_variable closing_;
  bool closed_ = false;
  LaneState lanes_[2];
  std::vector<Worker> workers_;
  std::thread watcher_;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_ADMISSION_SCHEDULER_H_
