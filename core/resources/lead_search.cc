#include "core/resources/lead_search.h"

namespace leeway::resources {

LeadSearch::LeadSearch(const Project& project)
    : project_(project),
      lags_into_(project.tasks.size()),
      leads_(project.tasks.size(), kNoLead) {
  for (const Lag& lag : project.lags) lags_into_[lag.to].push_back(lag);
}

void LeadSearch::Begin(int target, Tick cutoff) {
  for (const int task : reached_) leads_[task] = kNoLead;
  reached_.clear();
  grown_.clear();
  queue_ = {};
  target_ = target;
  cutoff_ = cutoff;
  Reach(target, 0);
}

void LeadSearch::AddLag(int task, Tick length) {
  lags_into_[target_].push_back({task, target_, length});
  Reach(task, length);
}

void LeadSearch::Reach(int task, Tick lead) {
  const Tick start = project_.tasks[task].start;
  if (lead <= leads_[task] || start < cutoff_ || start + lead < cutoff_) return;
  if (leads_[task] == kNoLead) reached_.push_back(task);
  leads_[task] = lead;
  grown_.push_back(task);
  queue_.emplace(start + lead, task);
}

std::vector<int> LeadSearch::Advance(int64_t budget) {
  int64_t followed = 0;
  while (!queue_.empty() && followed < budget) {
    const auto [key, task] = queue_.top();
    queue_.pop();
    const Tick lead = leads_[task];
    if (key != project_.tasks[task].start + lead) continue;
    for (const Lag& lag : lags_into_[task]) {
      // The target's own lags matter most, and are followed once per task.
      if (++followed > budget && task != target_) break;
      if (lag.from != target_) Reach(lag.from, lead + lag.length);
    }
  }
  return std::exchange(grown_, {});
}

}  // namespace leeway::resources
