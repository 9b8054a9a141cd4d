#include "core/methods/tight.h"

#include <algorithm>
#include <cmath>
#include <compare>

namespace leeway {
namespace {

struct Pair {
  Tick round_trip;
  int first;
  int second;

  bool operator<(const Pair& other) const {
    if (round_trip != other.round_trip) return round_trip < other.round_trip;
    return first != other.first ? first < other.first : second < other.second;
  }
};

// In integers, so that 0.1 percent of 1,000 pairs is exactly one.
int64_t PrefixLength(int size, double percent) {
  constexpr int64_t kParts = 1'000'000'000;
  const Total pairs = Total{size - 1} * (size - 2) / 2;
  const Total parts = std::max(1LL, std::llround(percent * (kParts / 100.0)));
  return static_cast<int64_t>((pairs * parts + kParts - 1) / kParts);
}

// The `count` tightest pairs in no order, holding at most twice as many.
std::vector<Pair> TightestPairs(const CostMatrix& matrix, int64_t count,
                                Meter& meter) {
  std::vector<Pair> pairs;
  Tick cutoff = kUnbounded;
  const auto trim = [&] {
    std::nth_element(pairs.begin(), pairs.begin() + count - 1, pairs.end());
    cutoff = pairs[count - 1].round_trip;
    pairs.resize(count);
  };
  for (int first = 1; first < matrix.size(); ++first) {
    if (meter.Spend(matrix.size() / 2)) return {};
    for (int second = first + 1; second < matrix.size(); ++second) {
      const Tick round_trip = matrix.RoundTrip(first, second);
      if (round_trip >= cutoff) continue;
      pairs.push_back({round_trip, first, second});
      if (std::ssize(pairs) == 2 * count) trim();
    }
  }
  trim();
  return pairs;
}

void DropOneOf(const Pair& pair, const Problem& problem, KeptSet& set) {
  Total floor = 0;
  if (!problem.required[pair.first] && set.TryDrop(pair.first)) {
    floor = set.value() + 1;
    set.Rollback(0);
  }
  if (problem.required[pair.second] || !set.TryDrop(pair.second, floor)) {
    if (floor > 0) set.TryDrop(pair.first);
  }
  set.Commit();
}

}  // namespace

std::vector<double> DefaultTightPercents() {
  return {0.05, 0.1, 0.25, 0.5, 0.75, 1, 2, 5, 7.5, 10};
}

int64_t TightBytes(int size, const std::vector<double>& percents) {
  const double longest = *std::max_element(percents.begin(), percents.end());
  return int64_t{2 * sizeof(Pair)} * PrefixLength(size, longest);
}

double DropTightPairs(const Problem& problem, const CostMatrix& matrix,
                      std::vector<double> percents,
                      std::unique_ptr<KeptSet>& set) {
  if (problem.size() < 3) return 0;
  set->meter().monitor().SetStage("tight");
  std::sort(percents.begin(), percents.end());
  const std::unique_ptr<KeptSet> walk = set->Clone();
  std::vector<Pair> pairs = TightestPairs(
      matrix, PrefixLength(problem.size(), percents.back()), walk->meter());
  const auto whole = [&](const Pair& pair) {
    return walk->kept()[pair.first] && walk->kept()[pair.second];
  };
  double winner = 0;
  auto done = pairs.begin();
  for (const double percent : percents) {
    if (walk->stopped()) break;
    const auto end = pairs.begin() + PrefixLength(problem.size(), percent);
    std::nth_element(done, end, pairs.end());
    // Most pairs are broken by now, and need no sorting.
    const auto last = std::partition(done, end, whole);
    std::sort(done, last);
    for (; done != last && !walk->stopped(); ++done) {
      if (whole(*done)) DropOneOf(*done, problem, *walk);
    }
    done = end;
    if (walk->value() > set->value()) {
      set = walk->Clone();
      winner = percent;
      set->meter().monitor().SetValue(set->value());
    }
  }
  return winner;
}

}  // namespace leeway
