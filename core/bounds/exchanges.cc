#include "core/bounds/exchanges.h"

#include <algorithm>
#include <array>

#include "core/base/random.h"
#include "core/bounds/routes.h"

namespace leeway {
namespace {

// How many successors a chain tries at each depth.
constexpr std::array kBreadth = {8, 5, 3, 2, 1, 1, 0};
// A kick takes at least this many steps, each to one of so many successors.
constexpr int kKickDepth = 3;
constexpr int kKickRank = 12;

class Exchanger {
 public:
  Exchanger(const Successors& successors, const std::vector<Tick>& price,
            Cover& cover, Meter& meter)
      : successors_(successors),
        price_(price),
        cover_(cover),
        meter_(meter),
        size_(static_cast<int>(price.size())),
        routes_(size_),
        waits_(size_) {
    for (int event = 1; event < size_ && !meter.Spend(32); ++event) {
      if (cover.next[event] != kOrigin) routes_.Join(event, cover.next[event]);
    }
  }

  void Run(int64_t work, Total target) {
    const int64_t end = meter_.work() + work;
    const auto open = [&] {
      return cover_.length > target && meter_.work() < end && !meter_.Spend(8);
    };
    for (int event = 1; event < size_ && open(); ++event) {
      Wake(event);
      Descend();
      history_.clear();
    }
    // In the events' order, which stays in the cache.
    for (int event = 1; open(); event = event % (size_ - 1) + 1) {
      const Total before = cover_.length;
      if (!Kick(event)) continue;
      Descend();
      if (cover_.length > before) Undo();
      history_.clear();
    }
  }

 private:
  struct Leg {
    int from;
    int to;
    Tick cost;
  };

  void Wake(int event) {
    if (event != kOrigin && !std::exchange(waits_[event], 1))
      waiting_.push_back(event);
  }

  void Descend() {
    while (!waiting_.empty()) {
      const int event = waiting_.back();
      waiting_.pop_back();
      waits_[event] = 0;
      if (meter_.Spend(8)) continue;
      loose_ = cover_.next[event];
      if (Extend(event, cover_.arrival[loose_])) Apply();
    }
  }

  bool InChain(int event) const {
    return event == loose_ ||
           std::any_of(chain_.begin(), chain_.end(),
                       [&](const Leg& leg) { return leg.to == event; });
  }

  // `from` has lost its successor and takes another's. `saved` is the cost of
  // the legs that the chain removes, less those that it adds.
  bool Extend(int from, Tick saved) {
    const auto options = successors_.of(from);
    int left = kBreadth[chain_.size()];
    for (int rank = 0; rank < std::ssize(options) && left > 0; ++rank) {
      const int to = options[rank];
      const Tick cost = successors_.cost(from, rank);
      if (saved - price_[loose_] <= cost - price_[to]) break;
      if (InChain(to)) continue;
      --left;
      meter_.Spend(12);
      chain_.push_back({from, to, cost});
      const int robbed = cover_.previous[to];
      const Tick now = saved + cover_.arrival[to] - cost;
      if (Close(robbed, now) || (robbed != kOrigin && Extend(robbed, now)))
        return true;
      chain_.pop_back();
    }
    return false;
  }

  // Ends the chain at the loose event, directly or over the origin, if that
  // costs less than `saved` and leaves no cycle.
  bool Close(int from, Tick saved) {
    const Tick far = cover_.ranges.width(loose_);
    const Tick near = loose_ == kOrigin ? 0 : successors_.Between(from, loose_);
    if (near >= saved) return false;
    chain_.push_back({from, near < far ? loose_ : kOrigin, near});
    if (LeavesNoCycle()) return true;
    chain_.back().to = kOrigin;
    if (near < far && far < saved && LeavesNoCycle()) return true;
    chain_.pop_back();
    return false;
  }

  bool LeavesNoCycle() {
    const int count = static_cast<int>(chain_.size());
    meter_.Spend(16 * count);
    std::array<Routes::Place, kBreadth.size()> ends;
    for (int i = 0; i < count; ++i) {
      ends[i] = chain_[i].from == kOrigin ? Routes::Place{kOrigin, 0}
                                          : routes_.Find(chain_[i].from);
    }
    // The new leg that comes after each, or -1 for the origin.
    std::array<int, kBreadth.size()> then;
    for (int i = 0; i < count; ++i) {
      then[i] = -1;
      const int to = chain_[i].to;
      if (to == kOrigin) continue;
      // Its predecessor is the next leg's start.
      Routes::Place start = ends[(i + 1) % count];
      ++start.rank;
      if (start.route == kOrigin) start = routes_.Find(to);
      for (int k = 0; k < count; ++k) {
        if (ends[k].route == start.route && ends[k].rank >= start.rank &&
            (then[i] < 0 || ends[k].rank < ends[then[i]].rank))
          then[i] = k;
      }
    }
    for (int i = 0; i < count; ++i) {
      int at = then[i];
      while (at > i) at = then[at];
      if (at == i) return false;
    }
    return true;
  }

  // Takes a few steps at random, whatever they cost.
  bool Kick(int from) {
    loose_ = cover_.next[from];
    for (int depth = 0; depth < kKickDepth + 2 && from != kOrigin; ++depth) {
      const auto options = successors_.of(from);
      if (options.empty()) break;
      const int rank =
          random_.Below(std::min(kKickRank, static_cast<int>(options.size())));
      const int to = options[rank];
      if (InChain(to)) break;
      chain_.push_back({from, to, successors_.cost(from, rank)});
      from = cover_.previous[to];
      if ((depth + 1 >= kKickDepth || from == kOrigin) &&
          Close(from, kUnbounded)) {
        Apply();
        return true;
      }
    }
    chain_.clear();
    return false;
  }

  void Apply() {
    for (const Leg& leg : chain_) {
      const int old = cover_.next[leg.from];
      history_.push_back({leg.from, old, cover_.arrival[old]});
      Wake(leg.from);
    }
    Rewire();
  }

  // Each event gets back the first leg that it lost.
  void Undo() {
    for (const Leg& leg : history_) {
      if (!std::exchange(waits_[leg.from], 1)) chain_.push_back(leg);
    }
    for (const Leg& leg : chain_) waits_[leg.from] = 0;
    Rewire();
  }

  void Rewire() {
    meter_.Spend(64 * std::ssize(chain_));
    for (const Leg& leg : chain_) {
      if (cover_.next[leg.from] == kOrigin) continue;
      cover_.CutAfter(leg.from);
      routes_.CutAfter(leg.from);
    }
    for (const auto [from, to, cost] : chain_) {
      if (cover_.Link(from, to, cost)) routes_.Join(from, to);
    }
    chain_.clear();
  }

  const Successors& successors_;
  const std::vector<Tick>& price_;
  Cover& cover_;
  Meter& meter_;
  const int size_;
  Routes routes_;
  Random random_{1};
  // The new legs, and the event that the first has left without a predecessor.
  std::vector<Leg> chain_;
  int loose_ = kOrigin;
  std::vector<Leg> history_;
  std::vector<int> waiting_;
  std::vector<char> waits_;
};

}  // namespace

void ShortenCover(const Successors& successors, const std::vector<Tick>& price,
                  int64_t work, Total target, Cover& cover, Meter& meter) {
  Exchanger(successors, price, cover, meter).Run(work, target);
}

}  // namespace leeway
