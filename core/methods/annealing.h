// Simulated annealing over subsets, by add, drop and swap moves on warm prices.

#ifndef LEEWAY_CORE_METHODS_ANNEALING_H_
#define LEEWAY_CORE_METHODS_ANNEALING_H_

#include <cstdint>

#include "core/methods/neighbours.h"
#include "core/subset/kept_set.h"

namespace leeway {

struct AnnealingRun {
  uint64_t seed = 0;
  // In the steps of KeptSet::meter().
  int64_t work = 0;
  // The first temperature, as a share of a kept event's mean value.
  double heat = 0;
  // Reaching this value ends the run.
  Total target = kHugeTotal;
};

// Walks `set` about, and returns the windows of the best subset on the way.
Windows Anneal(const Problem& problem, const Neighbours& neighbours,
               const AnnealingRun& run, KeptSet& set);

// Gives the searches that gave up a fair amount of work; true if that was
// enough.
bool FinishSearches(KeptSet& set);

// A few passes that drop each event whose loss gains at the time. Unlike the
// greedy method, it takes work in proportion to the size of the network.
void DropWhatGains(const Problem& problem, KeptSet& set);

// Takes over those differences of `other` that pay. Differences that are no
// neighbours are tried apart, so a worse subset can still lend its good parts.
void Recombine(const Neighbours& neighbours, const std::vector<char>& other,
               KeptSet& set);

// Adds every event that costs nothing, since a kept event is one that an agent
// can schedule alone.
void AddFreeEvents(KeptSet& set);

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_ANNEALING_H_
