#include "service/admission/scheduler.h"

#include <pthread.h>

#include <algorithm>
#include <utility>

#include "service/admission/refusals.h"

namespace leeway::service {
namespace {

constexpr int kLooksPerSlice = 4;
// A task that waits for threads of its own uses little CPU time itself.
constexpr int kMostLooks = 20 * kLooksPerSlice;

std::chrono::nanoseconds ReadClock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) +
         std::chrono::nanoseconds(time.tv_nsec);
}

}  // namespace

Scheduler::Scheduler(const Options& options)
    : options_(options), workers_(size_t{2} * options.workers) {
  for (Worker& worker : workers_) {
    worker.thread = std::thread([this, &worker] { Work(worker); });
    pthread_getcpuclockid(worker.thread.native_handle(), &worker.cpu_clock);
  }
  watcher_ = std::thread([this] { Watch(); });
}

absl::Status Scheduler::Submit(const std::shared_ptr<Task>& task) {
  {
    const std::lock_guard lock(mutex_);
    const Task::Options& wish = task->options_;
    if (closed_ || (wish.quick_only && wish.lane == Lane::kSlow)) {
      return ShuttingDown();
    }
    LaneState& state = lane(wish.lane);
    const int must_wait = state.running - options_.workers + 1 +
                          static_cast<int>(state.waiting.size());
    const bool too_many = !wish.patient && must_wait > options_.max_waiting;
    const bool too_large =
        must_wait > 0 && !state.waiting.empty() &&
        state.waiting_bytes + wish.bytes > options_.max_waiting_bytes;
    if (too_many || too_large) return Overloaded("its queue is full");
    state.waiting.push_back(task);
    state.waiting_bytes += wish.bytes;
  }
  work_.notify_one();
  return absl::OkStatus();
}

bool Scheduler::Stop(Task& task) {
  task.stop_.request_stop();
  std::shared_ptr<Task> removed;  // Outlives the lock.
  const std::lock_guard lock(mutex_);
  LaneState& state = lane(task.options_.lane);
  const auto place =
      std::ranges::find(state.waiting, &task, &std::shared_ptr<Task>::get);
  if (place == state.waiting.end()) return false;
  removed = std::move(*place);
  state.waiting.erase(place);
  state.waiting_bytes -= task.options_.bytes;
  return true;
}

bool Scheduler::MoveToSlowLane(Task& task) {
  const std::lock_guard lock(mutex_);
  return MoveOrEvict(task);
}

void Scheduler::Close() {
  std::vector<std::shared_ptr<Task>> dropped;
  {
    const std::lock_guard lock(mutex_);
    if (std::exchange(closed_, true)) return;
    for (LaneState& state : lanes_) {
      dropped.insert(dropped.end(), state.waiting.begin(), state.waiting.end());
      state.waiting.clear();
    }
    for (Worker& worker : workers_) {
      if (worker.task) worker.task->stop_.request_stop();
    }
  }
  work_.notify_all();
  closing_.notify_one();
  for (const std::shared_ptr<Task>& task : dropped) task->Drop();
  watcher_.join();
  for (Worker& worker : workers_) worker.thread.join();
}

Scheduler::Load Scheduler::load(Lane lane) const {
  const std::lock_guard lock(mutex_);
  const LaneState& state = lanes_[static_cast<int>(lane)];
  return {state.running, static_cast<int>(state.waiting.size())};
}

void Scheduler::Work(Worker& worker) {
  while (true) {
    std::shared_ptr<Task> task;
    {
      std::unique_lock lock(mutex_);
      work_.wait(lock, [&] { return closed_ || (task = TakeNext()); });
      if (!task) return;
      worker.task = task;
    }
    task->Run();
    {
      const std::lock_guard lock(mutex_);
      worker.task.reset();
      --lane(task->options_.lane).running;
    }
    task->Finish();
  }
}

void Scheduler::Watch() {
  std::unique_lock lock(mutex_);
  while (!closing_.wait_for(lock, options_.slice / kLooksPerSlice,
                            [this] { return closed_; })) {
    for (const Worker& worker : workers_) {
      if (worker.task && HasUsedSlice(worker)) MoveOrEvict(*worker.task);
    }
  }
}

std::shared_ptr<Task> Scheduler::TakeNext() {
  // The slow lane goes first: it seldom has room, and a busy quick lane would
  // otherwise keep the awake workers to itself.
  for (LaneState* state : {&lane(Lane::kSlow), &lane(Lane::kQuick)}) {
    if (state->waiting.empty() || state->running >= options_.workers) continue;
    std::shared_ptr<Task> task = std::move(state->waiting.front());
    state->waiting.pop_front();
    state->waiting_bytes -= task->options_.bytes;
    ++state->running;
    // A worker that just left the other lane may leave work behind there.
    if (state == &lane(Lane::kSlow)) work_.notify_one();
    return task;
  }
  return nullptr;
}

// CPU time, because a busy machine makes no request long. It is read from here
// so that short tasks pay nothing for it.
bool Scheduler::HasUsedSlice(const Worker& worker) const {
  Task& task = *worker.task;
  if (task.options_.lane != Lane::kQuick) return false;
  const std::chrono::nanoseconds now = ReadClock(worker.cpu_clock);
  if (!task.cpu_when_first_seen_) task.cpu_when_first_seen_ = now;
  return now - *task.cpu_when_first_seen_ >= options_.slice ||
         ++task.times_seen_ >= kMostLooks;
}

bool Scheduler::MoveOrEvict(Task& task) {
  if (task.fate_ == Task::Fate::kEvicted) return false;
  if (task.options_.lane == Lane::kSlow) return true;
  LaneState& slow = lane(Lane::kSlow);
  const int taken = slow.running + static_cast<int>(slow.waiting.size());
  if (!task.options_.quick_only && taken < options_.workers) {
    task.options_.lane = Lane::kSlow;
    --lane(Lane::kQuick).running;
    ++slow.running;
    work_.notify_one();
    return true;
  }
  if (!task.Settle(Task::Fate::kEvicted)) return true;
  task.stop_.request_stop();
  return false;
}

}  // namespace leeway::service
