#include "core/methods/branch_and_cut.h"

#include <algorithm>

namespace leeway {
namespace {

// Rounds a solution's moats to a subset that keeps exactly one event in as many
// as it can. If that is all of them, the subset attains the bound.
class Rounding {
 public:
  Rounding(std::vector<Moat> moats, const std::vector<Fate>& fates,
           const std::vector<char>& start)
      : moats_(std::move(moats)),
        fates_(fates),
        around_(fates.size()),
        inside_(moats_.size()),
        kept_(fates.size()) {
    for (int moat = 0; moat < std::ssize(moats_); ++moat) {
      for (const int event : moats_[moat].events)
        around_[event].push_back(moat);
    }
    for (int event = 1; event < std::ssize(fates); ++event) {
      if (fates[event] == Fate::kOpen ? start[event] != 0
                                      : fates[event] == Fate::kKept)
        Flip(event);
    }
  }

  const std::vector<char>& Improve(const Neighbours& neighbours, Meter& meter) {
    constexpr double kNoise = 1e-7;
    for (bool improved = true; improved;) {
      improved = false;
      for (int event = 1; event < std::ssize(fates_) && !meter.Spend(32);
           ++event) {
        if (fates_[event] != Fate::kOpen) continue;
        const double gain = Flip(event);
        bool better = gain > kNoise;
        for (const int other : neighbours.of(event)) {
          if (better || kept_[event]) break;
          if (kept_[other] || fates_[other] != Fate::kOpen) continue;
          better = gain + Flip(other) > kNoise;
          if (!better) Flip(other);
        }
        if (!better) Flip(event);
        improved |= better;
      }
    }
    return kept_;
  }

  // The open event with most at stake in the moats that the subset wastes; the
  // origin if no event is open.
  int BranchingEvent() const {
    int best = kOrigin;
    double most = -1;
    for (int event = 1; event < std::ssize(fates_); ++event) {
      if (fates_[event] != Fate::kOpen) continue;
      double wasted = 0;
      double total = 0;
      for (const int moat : around_[event]) {
        if (inside_[moat] != 1) wasted += moats_[moat].worth;
        total += moats_[moat].worth;
      }
      const double stake = wasted + 1e-3 * total;
      if (stake > most) std::tie(most, best) = std::pair(stake, event);
    }
    return best;
  }

 private:
  // Returns the worth that this gains.
  double Flip(int event) {
    kept_[event] ^= 1;
    double gain = 0;
    for (const int moat : around_[event]) {
      if (inside_[moat] == 1) gain -= moats_[moat].worth;
      inside_[moat] += kept_[event] ? 1 : -1;
      if (inside_[moat] == 1) gain += moats_[moat].worth;
    }
    return gain;
  }

  const std::vector<Moat> moats_;
  const std::vector<Fate>& fates_;
  std::vector<std::vector<int>> around_;
  std::vector<int> inside_;
  std::vector<char> kept_;
};

}  // namespace

BranchAndCut::BranchAndCut(const Problem& problem, const CostMatrix* matrix,
                           const Neighbours& neighbours,
                           std::unique_ptr<KeptSet> set)
    : problem_(problem),
      neighbours_(neighbours),
      set_(std::move(set)),
      circulation_(Circulation::Make(problem, matrix)),
      nodes_({{0, kOrigin, Fate::kKept}}) {
  open_.emplace(kHugeTotal, 0);
}

std::vector<Fate> BranchAndCut::FatesAt(int node) const {
  std::vector<Fate> fates(problem_.size(), Fate::kOpen);
  for (int event = 0; event < problem_.size(); ++event) {
    if (event == kOrigin || problem_.required[event])
      fates[event] = Fate::kKept;
  }
  for (; node != 0; node = nodes_[node].parent)
    fates[nodes_[node].event] = nodes_[node].fate;
  return fates;
}

void BranchAndCut::Advance(int64_t work, Incumbent& incumbent, bool root_only) {
  Meter& meter = set_->meter();
  const int64_t end = meter.work() + work;
  while (!open_.empty() && open_.top().first > incumbent.windows.value &&
         !incumbent.optimal() && !exhausted()) {
    const auto [inherited, node] = open_.top();
    if (root_only && node != 0) break;
    incumbent.Bound(std::max(inherited, unsettled_));
    meter.monitor().SetUpperBound(incumbent.upper_bound);
    const std::vector<Fate> fates = FatesAt(node);
    const std::optional<Total> own = circulation_->Bound(fates, end, meter);
    if (!own && (set_->stopped() || meter.work() >= end)) return;
    const Total bound = std::min(inherited, own.value_or(inherited));
    int event = kOrigin;
    if (bound > incumbent.windows.value) {
      Rounding rounding(own ? circulation_->Moats() : std::vector<Moat>(),
                        fates, incumbent.windows.kept);
      set_->MoveTo(rounding.Improve(neighbours_, meter));
      incumbent.Offer(*set_);
      if (set_->stopped()) return node == 0 ? incumbent.Bound(bound) : void();
      event = rounding.BranchingEvent();
      if (event == kOrigin && !set_->exact())
        unsettled_ = std::max(unsettled_, bound);
    }
    open_.pop();
    for (const Fate fate : {Fate::kDropped, Fate::kKept}) {
      if (event == kOrigin) break;
      open_.emplace(bound, static_cast<int>(nodes_.size()));
      nodes_.push_back({node, event, fate});
    }
  }
  incumbent.Bound(std::max({incumbent.windows.value, unsettled_,
                            open_.empty() ? 0 : open_.top().first}));
}

}  // namespace leeway
