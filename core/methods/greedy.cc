#include "core/methods/greedy.h"

#include <algorithm>
#include <queue>
#include <tuple>
#include <vector>

namespace leeway {
namespace {

class Greedy {
 public:
  Greedy(const Problem& problem, KeptSet& set)
      : problem_(problem),
        set_(set),
        evaluation_(problem.size()),
        watchers_(problem.size()) {}

  bool Run(int64_t work) {
    const int64_t began = set_.meter().work();
    for (int event = 1; event < problem_.size(); ++event) Reconsider(event);
    while (!queue_.empty() && !set_.stopped()) {
      if (set_.meter().work() - began > work) return false;
      const Candidate top = queue_.top();
      queue_.pop();
      if (top.evaluation != evaluation_[top.event]) continue;
      if (top.round == round_) {
        Drop(top.event);
      } else {
        Evaluate(top.event);
      }
    }
    return true;
  }

 private:
  struct Candidate {
    Total gain;  // Exact in `round`, a bound afterwards.
    int event;
    int round;
    int evaluation;

    bool operator<(const Candidate& other) const {
      return std::tie(gain, other.event) < std::tie(other.gain, event);
    }
  };

  struct Watcher {
    int event;
    int evaluation;
  };

  void Offer(int event, Total gain, int round) {
    if (gain >= 0) queue_.push({gain, event, round, evaluation_[event]});
  }

  // Forgets what is known of an event's gain.
  void Reconsider(int event) {
    ++evaluation_[event];
    if (!set_.kept()[event] || problem_.required[event]) return;
    Watch(event, event);
    Offer(event, set_.DropGainBound(event), -1);
  }

  void Watch(int watched, int event) {
    std::vector<Watcher>& watchers = watchers_[watched];
    if (!watchers.empty() && watchers.back().event == event)
      watchers.pop_back();
    if (watchers.size() == watchers.capacity()) {
      std::erase_if(watchers, [&](const Watcher& watcher) {
        return watcher.evaluation != evaluation_[watcher.event];
      });
      watchers.reserve(2 * watchers.size());
    }
    watchers.push_back({event, evaluation_[event]});
  }

  void Evaluate(int event) {
    const Total before = set_.value();
    if (!set_.TryDrop(event)) return;
    ++evaluation_[event];
    Offer(event, set_.value() - before, round_);
    touched_.clear();
    set_.AppendTouched(0, touched_);
    for (const int watched : touched_) Watch(watched, event);
    set_.Rollback(0);
  }

  void Drop(int event) {
    if (!set_.TryDrop(event)) return;
    touched_.clear();
    set_.AppendTouched(0, touched_);
    set_.Commit();
    set_.meter().monitor().SetValue(set_.value());
    ++round_;
    std::vector<Watcher> affected;
    for (const int watched : touched_) {
      affected.insert(affected.end(), watchers_[watched].begin(),
                      watchers_[watched].end());
      watchers_[watched].clear();
    }
    for (const Watcher& watcher : affected) {
      if (watcher.evaluation == evaluation_[watcher.event])
        Reconsider(watcher.event);
    }
  }

  const Problem& problem_;
  KeptSet& set_;
  int round_ = 0;
  std::priority_queue<Candidate> queue_;
  // Counts up, so that what refers to an older one can be told to be stale.
  std::vector<int> evaluation_;
  // For each event, the candidates whose bound rests on its flow.
  std::vector<std::vector<Watcher>> watchers_;
  std::vector<int> touched_;
};

}  // namespace

bool DropGreedily(const Problem& problem, KeptSet& set, int64_t work) {
  set.meter().monitor().SetStage("greedy");
  set.Commit();
  return Greedy(problem, set).Run(work);
}

}  // namespace leeway
