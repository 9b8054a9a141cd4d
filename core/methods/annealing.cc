#include "core/methods/annealing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/random.h"

namespace leeway {
namespace {

// Of the first temperature.
constexpr double kFinalShare = 0.15;
// Of the sweeps that go on while they gain.
constexpr int kMaxPasses = 4;
constexpr int kSwapPercent = 60;
// The chance of passing over a neighbour for one further away.
constexpr int kSkipPercent = 60;

class Annealer {
 public:
  Annealer(const Problem& problem, const Neighbours& neighbours, uint64_t seed,
           KeptSet& set)
      : problem_(problem), neighbours_(neighbours), random_(seed), set_(set) {}

  Windows Run(const AnnealingRun& run) {
    const int64_t began = set_.meter().work();
    const double hottest = run.heat * static_cast<double>(set_.value()) /
                           std::max(1, set_.kept_count());
    const int sweep = problem_.size() - 1;
    Windows best = set_.GetWindows();
    double done = 0;
    while (done < 1 && best.value < run.target && !set_.stopped()) {
      // A sweep in the events' order stays in the cache on large networks.
      for (int event = 1; event <= sweep && done < 1; ++event) {
        if (set_.meter().Spend(4)) break;
        done = static_cast<double>(set_.meter().work() - began) /
               static_cast<double>(run.work);
        Move(event, hottest * (1 - done * (1 - kFinalShare)));
        // Copying is too slow to follow every step of a large network.
        if (set_.value() > best.value && sweep <= kMaxSweepToFollow)
          best = set_.GetWindows();
      }
      if (set_.value() > best.value) best = set_.GetWindows();
      set_.meter().monitor().SetValue(best.value);
    }
    Quench(best);
    return best;
  }

 private:
  static constexpr int kMaxSweepToFollow = 256;

  void Quench(Windows& best) {
    for (int pass = 0;
         pass < (set_.exact() ? kMaxPasses : 1) && !set_.stopped(); ++pass) {
      const Total before = set_.value();
      for (int event = 1; event < problem_.size() && !set_.stopped(); ++event)
        Move(event, 0);
      if (set_.value() - before <= set_.value() / 10'000) break;
    }
    FinishSearches(set_);
    if (set_.value() > best.value) {
      best = set_.GetWindows();
    }
  }

  bool Flip(int event, Total floor) {
    return set_.kept()[event] ? set_.TryDrop(event, floor)
                              : set_.TryAdd(event, floor);
  }

  // One of the event's neighbours that is kept, or dropped; mostly a near one.
  int Partner(int event, bool kept) {
    for (const int other : neighbours_.of(event)) {
      if ((set_.kept()[other] != 0) == kept && !problem_.required[other] &&
          random_.Below(100) >= kSkipPercent)
        return other;
    }
    return kOrigin;
  }

  // Metropolis' rule, drawn first so that a losing move can be given up early.
  Total Floor(double temperature) {
    const double chance =
        (static_cast<double>(random_.Next() >> 11) + 1) * 0x1p-53;
    return set_.value() - static_cast<Total>(-temperature * std::log(chance));
  }

  void Move(int event, double temperature) {
    if (problem_.required[event]) return;
    const Total floor = Floor(temperature);
    const bool kept = set_.kept()[event] != 0;
    const int partner =
        random_.Below(100) < kSwapPercent ? Partner(event, !kept) : kOrigin;
    bool accepted = false;
    if (partner == kOrigin) {
      accepted = Flip(event, floor);
    } else {
      accepted = set_.TryDrop(kept ? event : partner) &&
                 set_.TryAdd(kept ? partner : event, floor);
    }
    if (accepted) {
      set_.Commit();
    } else {
      set_.Rollback(0);
    }
  }

  const Problem& problem_;
  const Neighbours& neighbours_;
  Random random_;
  KeptSet& set_;
};

}  // namespace

Windows Anneal(const Problem& problem, const Neighbours& neighbours,
               const AnnealingRun& run, KeptSet& set) {
  set.Commit();
  return Annealer(problem, neighbours, run.seed, set).Run(run);
}

bool FinishSearches(KeptSet& set) {
  constexpr int64_t kWorkPerEvent = 2'000;
  return set.Finish(set.meter().work() +
                    kWorkPerEvent *
                        std::max<int64_t>(10'000, std::ssize(set.kept())));
}

void DropWhatGains(const Problem& problem, KeptSet& set) {
  Monitor& monitor = set.meter().monitor();
  for (int pass = 0; pass < kMaxPasses; ++pass) {
    const Total before = set.value();
    for (int event = 1; event < problem.size() && !set.stopped(); ++event) {
      if (!set.kept()[event] || problem.required[event] ||
          !set.TryDrop(event, set.value() + 1))
        continue;
      set.Commit();
      monitor.SetValue(set.value());
    }
    FinishSearches(set);
    if (set.value() - before <= set.value() / 1'000) break;
  }
}

void Recombine(const Neighbours& neighbours, const std::vector<char>& other,
               KeptSet& set) {
  const int size = static_cast<int>(other.size());
  const auto differs = [&](int event) {
    return other[event] != set.kept()[event];
  };
  std::vector<char> seen(size);
  std::vector<int> group;
  for (int first = 1; first < size && !set.stopped(); ++first) {
    if (!differs(first) || std::exchange(seen[first], 1)) continue;
    group = {first};
    for (size_t i = 0; i < group.size(); ++i) {
      for (const int event : neighbours.of(group[i])) {
        if (differs(event) && !std::exchange(seen[event], 1))
          group.push_back(event);
      }
    }
    std::stable_partition(group.begin(), group.end(),
                          [&](int event) { return !other[event]; });
    const Total before = set.value();
    const auto flip = [&](int event) {
      return other[event] ? set.TryAdd(event) : set.TryDrop(event);
    };
    if (std::all_of(group.begin(), group.end(), flip) &&
        set.value() >= before) {
      set.Commit();
    } else {
      set.Rollback(0);
    }
  }
}

void AddFreeEvents(KeptSet& set) {
  for (int pass = 0, before = -1;
       set.kept_count() > before && (set.exact() || pass < 2); ++pass) {
    before = set.kept_count();
    for (int event = 1; event < std::ssize(set.kept()) && !set.stopped();
         ++event) {
      if (!set.kept()[event] && set.TryAdd(event, set.value())) set.Commit();
    }
  }
}

}  // namespace leeway
