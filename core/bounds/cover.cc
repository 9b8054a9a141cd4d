#include "core/bounds/cover.h"

#include <algorithm>
#include <utility>

#include "core/base/min_heap.h"

namespace leeway {
namespace {

// Follows a unit of flow from each event to the first that has no predecessor.
// An event without flow becomes a cycle by itself, and so do those of a path
// that leads nowhere.
void FollowFlow(const Windows& windows, std::vector<Transfer> flow,
                Cover& cover, Meter& meter) {
  // With weights, a walk could circle for long.
  constexpr int kMaxSteps = 100;
  const int size = static_cast<int>(cover.next.size());
  const std::vector<Tick>& earliest = cover.ranges.earliest;
  // Each event's transfers form a stack.
  std::vector<int> top(size, -1);
  std::vector<int> below(flow.size());
  for (int i = 0; i < std::ssize(flow); ++i)
    below[i] = std::exchange(top[flow[i].from], i);
  std::vector<char> entered(size);
  // Whether the unit got somewhere.
  const auto follow = [&](int event) {
    Tick cost = 0;
    for (int at = event, steps = 0; top[at] >= 0 && steps < kMaxSteps;
         ++steps) {
      Transfer& transfer = flow[top[at]];
      if (--transfer.amount == 0) top[at] = below[top[at]];
      cost += windows.end[transfer.to] - earliest[transfer.to] -
              (windows.start[at] - earliest[at]);
      at = transfer.to;
      if (at != kOrigin && std::exchange(entered[at], 1)) continue;
      cover.Link(event, at, cost);
      return true;
    }
    return false;
  };
  std::vector<int> stranded;
  for (int event = 1; event < size && !meter.Spend(32); ++event) {
    if (!follow(event)) stranded.push_back(event);
  }
  for (int event : stranded) {
    while (event != kOrigin) {
      const int before = cover.previous[event];
      cover.CutAfter(before);
      cover.Link(event, event, 0);
      event = before;
    }
  }
}

class Patcher {
 public:
  Patcher(const Successors& successors, Cover& cover)
      : successors_(successors), cover_(cover), cycle_(cover.next.size(), -1) {}

  // The shortest cycle first, so that an event is looked at a few times only.
  void Run(Meter& meter) {
    const int size = static_cast<int>(cycle_.size());
    cycle_[kOrigin] = kOrigin;
    for (int event = 1; event < size; ++event) {
      if (cover_.previous[event] == kOrigin) Label(event, kOrigin);
    }
    std::vector<int> lengths(size);
    MinHeap open;
    for (int event = 1; event < size; ++event) {
      if (cycle_[event] >= 0) continue;
      lengths[event] = Label(event, event);
      open.Push(lengths[event], event);
    }
    while (!open.empty()) {
      const auto [length, cycle] = open.Pop();
      if (length != lengths[cycle]) continue;
      const Patch patch = Cheapest(cycle, meter);
      const int into = cycle_[patch.entry];
      Label(cycle, patch.opens ? kOrigin : into);
      lengths[cycle] = 0;
      // A patch over the origin opens the other cycle as well.
      if (patch.opens && into != kOrigin) {
        Label(into, kOrigin);
        lengths[into] = 0;
      } else if (into != kOrigin) {
        lengths[into] += static_cast<int>(length);
        open.Push(lengths[into], into);
      }
      Apply(patch);
    }
  }

 private:
  // `exit` goes on to `entry`, whose predecessor goes to the rest of the cycle.
  struct Patch {
    Tick extra = kUnbounded;
    int exit = kOrigin;
    int entry = kOrigin;
    Tick there = 0;
    Tick back = 0;
    bool opens = true;
  };

  // Labels a whole route or cycle, and returns its number of events.
  int Label(int first, int label) {
    int count = 0;
    int event = first;
    do {
      cycle_[event] = label;
      ++count;
      event = cover_.next[event];
    } while (event != first && event != kOrigin);
    return count;
  }

  Patch Cheapest(int cycle, Meter& meter) const {
    const Ranges& ranges = cover_.ranges;
    Patch best;
    int exit = cycle;
    do {
      const int rest = cover_.next[exit];
      const Tick cut = cover_.arrival[rest];
      if (ranges.width(rest) - cut < best.extra)
        best = {.extra = ranges.width(rest) - cut, .exit = exit};
      const auto entries = successors_.of(exit);
      if (meter.Spend(16 * std::ssize(entries))) break;
      for (int rank = 0; rank < std::ssize(entries); ++rank) {
        const int entry = entries[rank];
        if (cycle_[entry] == cycle) continue;
        const int before = cover_.previous[entry];
        const Tick there = successors_.cost(exit, rank);
        // The lists are short, so a longer way back may be all that is known.
        const Tick back =
            std::min(successors_.Between(before, rest),
                     cover_.arrival[entry] +
                         std::min(successors_.Between(entry, rest),
                                  successors_.Between(entry, exit) + cut));
        const Tick extra = there + back - cut - cover_.arrival[entry];
        if (extra < best.extra)
          best = {extra, exit, entry, there, back, back >= ranges.width(rest)};
      }
      exit = rest;
    } while (exit != cycle);
    return best;
  }

  void Apply(const Patch& patch) {
    const int rest = cover_.next[patch.exit];
    const int before = cover_.previous[patch.entry];
    cover_.CutAfter(patch.exit);
    cover_.CutAfter(before);
    cover_.Link(patch.exit, patch.entry, patch.there);
    cover_.Link(before, rest, patch.back);
  }

  const Successors& successors_;
  Cover& cover_;
  // An event on the same cycle, or the origin for all routes.
  std::vector<int> cycle_;
};

}  // namespace

Cover::Cover(const Ranges& ranges)
    : ranges(ranges),
      next(ranges.earliest.size(), kOrigin),
      previous(next),
      arrival(next.size()) {
  for (int event = 1; event < std::ssize(arrival); ++event) {
    arrival[event] = ranges.width(event);
    length += arrival[event];
  }
}

bool Cover::Link(int from, int to, Tick cost) {
  if (from == kOrigin || to == kOrigin || cost >= arrival[to]) return false;
  next[from] = to;
  previous[to] = from;
  length -= arrival[to] - cost;
  arrival[to] = cost;
  return true;
}

void Cover::CutAfter(int event) {
  const int to = std::exchange(next[event], kOrigin);
  previous[to] = kOrigin;
  length += ranges.width(to) - arrival[to];
  arrival[to] = ranges.width(to);
}

Cover PatchCycles(const Ranges& ranges, const Windows& windows,
                  const std::vector<Transfer>& flow,
                  const Successors& successors, Meter& meter) {
  Cover cover(ranges);
  FollowFlow(windows, flow, cover, meter);
  Patcher(successors, cover).Run(meter);
  return cover;
}

}  // namespace leeway
