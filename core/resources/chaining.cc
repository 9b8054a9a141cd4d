#include "core/resources/chaining.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/resources/lead_search.h"

namespace leeway::resources {
namespace {

// Lags followed in search of predecessors: in all, and at least per search. One
// that is missed costs a needless link, never feasibility.
constexpr int64_t kTotalSearchBudget = 20'000'000;
constexpr int64_t kLeastSearchBudget = 100;
// How many holders, the earliest to end, are weighed for a new link.
constexpr int kMaxCandidates = 64;

// A task's end and its number.
using Holder = std::pair<Tick, int>;

// The units of one resource that are not in use.
struct Pool {
  // Those that no task has held yet.
  int32_t stock = 0;
  // The others, by their last holder.
  std::map<Holder, int32_t> released;
  // False if the stock would do for all tasks at once.
  bool contested = false;
  Tick longest_use = 0;
};

std::vector<Pool> MakePools(const Project& project) {
  std::vector<Pool> pools(project.capacities.size());
  std::vector<int64_t> demands(pools.size());
  for (const Task& task : project.tasks) {
    for (const auto& [resource, amount] : task.usages) {
      demands[resource] += amount;
      Tick& longest = pools[resource].longest_use;
      longest = std::max(longest, task.end - task.start);
    }
  }
  for (size_t resource = 0; resource < pools.size(); ++resource) {
    pools[resource].stock = project.capacities[resource];
    pools[resource].contested = demands[resource] > pools[resource].stock;
  }
  return pools;
}

class Chainer {
 public:
  Chainer(const Project& project, Monitor& monitor)
      : project_(project),
        pools_(MakePools(project)),
        search_(project),
        meter_(monitor),
        budget_(
            std::max(kLeastSearchBudget,
                     kTotalSearchBudget / (std::ssize(project.tasks) + 1))) {}

  absl::StatusOr<std::vector<Link>> Run() {
    for (const Step& step : Timeline(project_)) {
      if (!step.takes) {
        Release(step.task);
      } else if (!Supply(step.task)) {
        return meter_.monitor().StopStatus();
      }
    }
    return std::move(links_);
  }

 private:
  Holder AsHolder(int task) const { return {project_.tasks[task].end, task}; }
  Tick Duration(int task) const { return project_.tasks[task].duration; }

  // What the stock cannot cover.
  int32_t Lack(const Usage& need) const {
    return std::max(0, need.amount - pools_[need.resource].stock);
  }

  void Release(int task) {
    for (const auto& [resource, amount] : project_.tasks[task].usages) {
      Pool& pool = pools_[resource];
      if (pool.contested) pool.released[AsHolder(task)] = amount;
    }
  }

  // Returns false if the monitor stops it.
  bool Supply(int task) {
    Tick cutoff = project_.tasks[task].start;
    needs_.clear();
    for (const Usage& usage : project_.tasks[task].usages) {
      const Pool& pool = pools_[usage.resource];
      if (pool.contested) needs_.push_back(usage);
      if (pool.released.empty()) continue;
      const Tick first_end = pool.released.begin()->first.first;
      cutoff = std::min(cutoff, first_end - pool.longest_use);
    }
    if (needs_.empty()) return true;
    search_.Begin(task, cutoff);
    std::vector<Link> added;
    while (true) {
      if (meter_.Spend(budget_ * std::ssize(needs_))) return false;
      TakeFromPredecessors();
      const Usage& worst = *std::ranges::max_element(
          needs_, {}, [&](const Usage& need) { return Lack(need); });
      if (Lack(worst) == 0) break;
      const int holder = ChooseHolder(pools_[worst.resource]);
      added.push_back({holder, task, worst.resource});
      search_.AddLag(holder, Duration(holder));
    }
    for (const Usage& need : needs_) pools_[need.resource].stock -= need.amount;
    for (const Link& link : added) {
      // A longer lead means that a later link has made this one needless.
      if (search_.lead(link.before) == Duration(link.before)) {
        links_.push_back(link);
      }
    }
    return true;
  }

  // The last to end give first: earlier ones precede more of what is to come.
  void TakeFromPredecessors() {
    std::vector<Holder> holders;
    for (const int task : search_.Advance(budget_)) {
      if (project_.tasks[task].HoldsResources() &&
          search_.lead(task) >= Duration(task)) {
        holders.push_back(AsHolder(task));
      }
    }
    std::sort(holders.rbegin(), holders.rend());
    for (Usage& need : needs_) {
      auto& released = pools_[need.resource].released;
      for (const Holder& holder : holders) {
        if (need.amount == 0) break;
        const auto entry = released.find(holder);
        if (entry == released.end()) continue;
        const int32_t units = std::min(need.amount, entry->second);
        need.amount -= units;
        entry->second -= units;
        if (entry->second == 0) released.erase(entry);
      }
    }
  }

  // The holder that covers most of what is lacking, over all resources; on a
  // tie, the first to end. Without an overload the pool cannot be empty.
  int ChooseHolder(const Pool& pool) const {
    int best = -1;
    int64_t best_cover = 0;
    int seen = 0;
    for (const auto& [holder, units] : pool.released) {
      if (++seen > kMaxCandidates) break;
      int64_t cover = 0;
      for (const Usage& need : needs_) {
        const auto& released = pools_[need.resource].released;
        const auto entry = released.find(holder);
        if (entry != released.end())
          cover += std::min(Lack(need), entry->second);
      }
      if (cover > best_cover) {
        best = holder.second;
        best_cover = cover;
      }
    }
    return best;
  }

  const Project& project_;
  std::vector<Pool> pools_;
  LeadSearch search_;
  Meter meter_;
  const int64_t budget_;
  // What the task being supplied still needs.
  std::vector<Usage> needs_;
  std::vector<Link> links_;
};

}  // namespace

absl::StatusOr<std::vector<Link>> Chain(const Project& project,
                                        Monitor& monitor) {
  return Chainer(project, monitor).Run();
}

}  // namespace leeway::resources
