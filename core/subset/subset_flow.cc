#include "core/subset/subset_flow.h"

#include <algorithm>
#include <tuple>

namespace leeway {

SubsetFlow::SubsetFlow(const Problem& problem,
                       const ConcurrentSolution& solution, Monitor& monitor)
    : KeptSet(problem.size(), monitor),
      problem_(&problem),
      nodes_(2 * size_t{1} * problem.size()),
      through_(problem.size()),
      labels_(nodes_.size()) {
  for (const Transfer& transfer : solution.flow) {
    Apply({Change::kShare, NodeOf(kForward, transfer.from), transfer.to,
           transfer.amount});
    through_[transfer.from] += transfer.amount;
  }
  for (int event = 1; event < problem.size(); ++event) {
    const int64_t weight = problem.weights[event];
    saturation_ += weight;
    through_[event] -= weight;
    nodes_[NodeOf(kForward, event)].reach = -solution.windows.start[event];
    nodes_[NodeOf(kBackward, event)].reach = solution.windows.end[event];
    Apply({Change::kKept, NodeOf(kForward, event), 0, 1});
  }
}

std::unique_ptr<KeptSet> SubsetFlow::Clone() const {
  auto copy = std::make_unique<SubsetFlow>(*this);
  copy->history_.clear();
  return copy;
}

// Every change is a difference, so its negative undoes it.
void SubsetFlow::Apply(const Change& change) {
  const int event = change.node / 2;
  const auto add_share = [&](int node, int partner) {
    if (node / 2 == kOrigin) return;
    auto& shares = nodes_[node].shares;
    for (Share& share : shares) {
      if (share.partner != partner) continue;
      share.amount += change.amount;
      if (share.amount == 0) {
        share = shares.back();
        shares.pop_back();
      }
      return;
    }
    shares.push_back({partner, change.amount});
  };
  switch (change.kind) {
    case Change::kReach:
      nodes_[change.node].reach += change.amount;
      if (kept_[event])
        value_ += Total{problem_->weights[event]} * change.amount;
      break;
    case Change::kNeed:
      nodes_[change.node].need += change.amount;
      break;
    case Change::kThrough:
      through_[event] += change.amount;
      break;
    case Change::kShare:
      add_share(change.node, change.partner);
      add_share(NodeOf(1 - change.node % 2, change.partner), event);
      break;
    case Change::kKept:
      SetKept(event, change.amount > 0);
      value_ += Total{change.amount} * problem_->weights[event] *
                (nodes_[change.node].reach + nodes_[change.node ^ 1].reach);
      break;
  }
}

void SubsetFlow::Record(const Change& change) {
  if (change.amount == 0) return;
  Apply(change);
  history_.push_back(change);
  if (change.kind == Change::kNeed && change.amount > 0)
    pending_.push_back(change.node);
}

void SubsetFlow::AddShare(int node, int partner, int64_t amount) {
  Record({Change::kShare, node, partner, amount});
}

void SubsetFlow::Rollback(size_t mark) {
  pending_.clear();
  for (; history_.size() > mark; history_.pop_back()) {
    history_.back().amount = -history_.back().amount;
    Apply(history_.back());
  }
}

void SubsetFlow::Commit() {
  constexpr int kWorkPerRefreshWork = 8;
  history_.clear();
  const int64_t before = meter_.work();
  if (before < next_refresh_) return;
  Centre();
  RefreshDropped();
  next_refresh_ =
      meter_.work() + kWorkPerRefreshWork * (meter_.work() - before);
}

void SubsetFlow::AppendTouched(size_t mark, std::vector<int>& events) const {
  for (size_t i = mark; i < history_.size(); ++i) {
    const Change& change = history_[i];
    if (change.kind == Change::kReach) continue;
    events.push_back(change.node / 2);
    if (change.partner != kOrigin) events.push_back(change.partner);
  }
}

// The most that a kept event can reach.
Tick SubsetFlow::Cap(int side, int event) const {
  return side == kForward ? -problem_->ranges.earliest[event]
                          : problem_->ranges.latest[event];
}

// How much wider than its minimum a window is.
Tick SubsetFlow::Spare(int event) const {
  return nodes_[NodeOf(kForward, event)].reach +
         nodes_[NodeOf(kBackward, event)].reach -
         (min_widths_hold_ ? problem_->min_widths[event] : 0);
}

// Takes an event and its flow out, leaving its partners in need.
void SubsetFlow::Release(int event) {
  for (const int side : {kForward, kBackward}) {
    const int node = NodeOf(side, event);
    while (!nodes_[node].shares.empty()) {
      const Share share = nodes_[node].shares.back();
      AddShare(node, share.partner, -share.amount);
      if (share.partner == kOrigin) continue;
      Record({Change::kNeed, NodeOf(1 - side, share.partner), 0, share.amount});
    }
    Record({Change::kNeed, node, 0, -nodes_[node].need});
  }
  Record({Change::kThrough, NodeOf(kForward, event), 0, -through_[event]});
  Record({Change::kKept, NodeOf(kForward, event), 0, -1});
}

// The cost of sending the flow that enters the event straight to where it goes
// next. Only what then returns to its sender can cost more than before.
Total SubsetFlow::DropGainBound(int event) const {
  constexpr size_t kMaxPairs = 100;
  const Node& start = nodes_[NodeOf(kForward, event)];
  const Node& end = nodes_[NodeOf(kBackward, event)];
  if (start.need + end.need > 0 ||
      start.shares.size() * end.shares.size() > kMaxPairs)
    return kHugeTotal;
  struct Splice {
    int turn;
    Tick extra;
    Share* in;
    Share* out;
  };
  absl::InlinedVector<Share, 8> ins(end.shares.begin(), end.shares.end());
  absl::InlinedVector<Share, 8> outs(start.shares.begin(), start.shares.end());
  absl::InlinedVector<Splice, 16> splices;
  for (Share& in : ins) {
    for (Share& out : outs) {
      const int from = in.partner;
      const int to = out.partner;
      const bool returns = from == to && from != kOrigin;
      // A partner on both sides goes first, or it may be left with itself.
      const int shared =
          (from != kOrigin && ShareWith(NodeOf(kForward, event), from) > 0) +
          (to != kOrigin && ShareWith(NodeOf(kBackward, event), to) > 0);
      Tick extra = returns ? problem_->ranges.width(from) : 0;
      if (matrix_ != nullptr) {
        const CostMatrix& cost = *matrix_;
        extra = cost(from, to) - cost(from, event) - cost(event, to);
      }
      splices.push_back({returns ? 1 : -shared, extra, &in, &out});
    }
  }
  std::sort(splices.begin(), splices.end(),
            [](const Splice& a, const Splice& b) {
              return std::tie(a.turn, a.extra, a.in, a.out) <
                     std::tie(b.turn, b.extra, b.in, b.out);
            });
  Total gain = 0;
  for (const auto& [turn, extra, in, out] : splices) {
    const int64_t amount = std::min(in->amount, out->amount);
    in->amount -= amount;
    out->amount -= amount;
    gain += Total{amount} * extra;
  }
  return gain;
}

bool SubsetFlow::TryDrop(int event, Total floor) {
  if (floor > 0 && (meter_.Spend(8) || value_ + DropGainBound(event) < floor))
    return false;
  const size_t mark = Mark();
  Release(event);
  for (const int side : {kForward, kBackward}) {
    const int node = NodeOf(side, event);
    Record(
        {Change::kReach, node, 0, Implied(side, event) - nodes_[node].reach});
    Spread(side, event);
  }
  if (Settle() && value_ >= floor) return true;
  Rollback(mark);
  return false;
}

bool SubsetFlow::DropAll(const std::vector<int>& events) {
  for (const int event : events) {
    Release(event);
    history_.clear();
  }
  RefreshDropped();
  return Finish(kUnbounded);
}

bool SubsetFlow::Finish(int64_t work_end) {
  // Short searches first: they leave fewer nodes in need, and so shorten the
  // rest.
  const int64_t limit = search_limit_;
  bool done = false;
  for (search_limit_ = 1000; !done && !stopped() && meter_.work() < work_end;
       search_limit_ = std::min(kUnbounded / 8, 4 * search_limit_)) {
    done = true;
    for (int node = 2; node < std::ssize(nodes_); ++node) {
      if (nodes_[node].need == 0) continue;
      pending_ = {node};
      if (meter_.work() < work_end && !stopped() && Settle()) Commit();
      done &= nodes_[node].need == 0;
    }
  }
  pending_.clear();
  history_.clear();
  search_limit_ = limit;
  return done;
}

bool SubsetFlow::TryAdd(int event, Total floor) {
  const size_t mark = Mark();
  const int start = NodeOf(kForward, event);
  // What the others imply on one side is what the event can have on the other.
  const Tick overlap = nodes_[start].reach + nodes_[start ^ 1].reach;
  Record({Change::kKept, start, 0, 1});
  for (const int side : {kForward, kBackward}) {
    Record({Change::kReach, NodeOf(side, event), 0, -overlap});
    Record({Change::kNeed, NodeOf(side, event), 0, problem_->weights[event]});
    Spread(side, event);
  }
  // Widening can only lower the value, so it is skipped where that is too low.
  if (Settle() && value_ >= floor && Widen(event) && value_ >= floor)
    return true;
  Rollback(mark);
  return false;
}

// A window below its minimum is an arc of negative reduced cost. Forcing flow
// through that arc and routing the surplus back either widens the window or
// proves that nothing can.
bool SubsetFlow::Widen(int event) {
  const int start = NodeOf(kForward, event);
  for (int64_t extra = 1 + problem_->weights[event]; Spare(event) < 0;
       extra *= 2) {
    if (through_[event] >= saturation_) return false;
    Record({Change::kThrough, start, 0, extra});
    Record({Change::kNeed, start, 0, extra});
    Record({Change::kNeed, start ^ 1, 0, extra});
    if (!Settle() || (gave_up_ && Spare(event) < 0)) return false;
  }
  return true;
}

bool SubsetFlow::ImposeMinWidths(std::vector<int>& conflict) {
  min_widths_hold_ = true;
  for (int event = 1; event < problem_->size(); ++event) {
    if (!kept_[event]) continue;
    if (!Widen(event)) {
      if (!stopped()) conflict = RingThrough(event);
      return false;
    }
    history_.clear();
  }
  return true;
}

// More flow than all supply passes through `event`, so some of it goes round.
std::vector<int> SubsetFlow::RingThrough(int event) const {
  std::vector<int> previous(problem_->size(), -1);
  std::vector<int> queue = {event};
  for (size_t i = 0; previous[event] < 0; ++i) {
    const int from = queue[i];
    const auto visit = [&](int to) {
      if (previous[to] >= 0 || (to != kOrigin && through_[to] == 0)) return;
      previous[to] = from;
      queue.push_back(to);
    };
    for (const Share& share : nodes_[NodeOf(kForward, from)].shares)
      visit(share.partner);
    for (int to = 1; from == kOrigin && to < problem_->size(); ++to) {
      if (ShareWith(NodeOf(kBackward, to), kOrigin) > 0) visit(to);
    }
  }
  std::vector<int> ring = {previous[event]};
  while (ring.back() != event) ring.push_back(previous[ring.back()]);
  std::reverse(ring.begin(), ring.end());
  return ring;
}

Windows SubsetFlow::GetWindows() const {
  Windows windows{.kept = kept_, .value = value_};
  for (int event = 0; event < problem_->size(); ++event) {
    windows.start.push_back(-nodes_[NodeOf(kForward, event)].reach);
    windows.end.push_back(nodes_[NodeOf(kBackward, event)].reach);
  }
  return windows;
}

std::vector<Transfer> SubsetFlow::GetFlow() const {
  std::vector<Transfer> flow;
  flow.reserve(2 * size_t{1} * kept_count_);
  for (int event = 1; event < problem_->size(); ++event) {
    for (const Share& share : nodes_[NodeOf(kForward, event)].shares) {
      flow.push_back({event, share.partner, share.amount});
    }
    const int64_t amount = ShareWith(NodeOf(kBackward, event), kOrigin);
    if (amount > 0) flow.push_back({kOrigin, event, amount});
  }
  return flow;
}

}  // namespace leeway
