#include "core/live/live_flow.h"

#include <algorithm>
#include <limits>

#include "core/flow/concurrent.h"

namespace leeway {

void LiveFlow::Solve(Monitor& monitor) {
  const ConcurrentSolution solution =
      SolveConcurrent(graph_.ToProblem(), monitor);
  if (!solution.optimal) return;
  AddNodes();
  needy_.clear();
  Summary& summary = summary_.Edit() = {.value = solution.windows.value};
  for (int event = 1; event < graph_.size(); ++event) {
    const int64_t weight = graph_.events[event].weight;
    nodes_.Edit(NodeOf(kForward, event)) = {
        .reach = -solution.windows.start[event], .through = -weight};
    nodes_.Edit(NodeOf(kBackward, event)) = {
        .reach = solution.windows.end[event], .through = -weight};
    summary.supply += weight;
    if (Spare(event) < 0) summary.narrow.push_back(event);
  }
  for (const auto [from, to, amount] : solution.flow) {
    AddShare(NodeOf(kForward, from), to, amount);
    if (from != kOrigin) AddThrough(from, amount);
  }
  Meter meter(monitor);
  MeetMinWidths(meter, std::numeric_limits<int64_t>::max());
}

void LiveFlow::Update(std::span<const int> changed, Monitor& monitor) {
  // Past this much work, solving afresh is quicker.
  constexpr int64_t kWorkPerEvent = 200;
  const int64_t budget = kWorkPerEvent * (graph_.size() + 100);
  needy_.clear();
  AddNodes();
  // New events give way first, as they have no flow to lose.
  for (auto event = changed.rbegin(); event != changed.rend(); ++event)
    Relieve(*event);
  Meter meter(monitor);
  if (!(Settle(meter, budget) && MeetMinWidths(meter, budget)) &&
      !monitor.stopped()) {
    Solve(monitor);
  }
}

void LiveFlow::Refine(Tick factor) {
  for (int node = 0; node < nodes_.size(); ++node)
    nodes_.Edit(node).reach *= factor;
  summary_.Edit().value *= factor;
}

void LiveFlow::AddNodes() {
  for (int node = nodes_.size(); node < 2 * graph_.size(); ++node) {
    const LiveEvent& event = graph_.events[node / 2];
    nodes_.Append({});
    Shift(node, event.cap[node % 2]);
    AddNeed(node, event.weight);
    if (node % 2 == kForward) summary_.Edit().supply += event.weight;
  }
}

void LiveFlow::Shift(int node, Tick amount) {
  nodes_.Edit(node).reach += amount;
  summary_.Edit().value += Total{graph_.events[node / 2].weight} * amount;
}

void LiveFlow::AddShare(int node, int partner, int64_t amount) {
  const auto add = [&](int at, int other) {
    if (at / 2 == kOrigin) return;
    auto& shares = nodes_.Edit(at).shares;
    const auto share =
        std::find_if(shares.begin(), shares.end(),
                     [&](const Share& each) { return each.partner == other; });
    if (share == shares.end()) {
      shares.push_back({other, amount});
    } else if ((share->amount += amount) == 0) {
      shares.erase(share);
    }
  };
  add(node, partner);
  add(NodeOf(1 - node % 2, partner), node / 2);
}

void LiveFlow::AddThrough(int event, int64_t amount) {
  for (const int side : {kForward, kBackward})
    nodes_.Edit(NodeOf(side, event)).through += amount;
}

void LiveFlow::AddNeed(int node, int64_t amount) {
  if (node / 2 == kOrigin) return;
  nodes_.Edit(node).need += amount;
  if (amount > 0) needy_.push_back(node);
}

int64_t LiveFlow::ShareWith(int node, int partner) const {
  for (const Share& share : nodes_[node].shares) {
    if (share.partner == partner) return share.amount;
  }
  return 0;
}

Tick LiveFlow::Spare(int event) const {
  return nodes_[NodeOf(kForward, event)].reach +
         nodes_[NodeOf(kBackward, event)].reach -
         graph_.events[event].min_width;
}

bool LiveFlow::IsTight(int node, int partner) const {
  const int side = node % 2;
  if (partner == kOrigin)
    return nodes_[node].reach == graph_.cap(side, node / 2);
  const Tick used =
      nodes_[node].reach + nodes_[NodeOf(1 - side, partner)].reach;
  const std::span<const Link> links = graph_.links(side, node / 2);
  return std::any_of(links.begin(), links.end(), [&](const Link& link) {
    return link.event == partner && link.length == used;
  });
}

// Makes an event's potentials fit its arcs, if need be at the cost of its
// minimum width, and frees the flow on the arcs that are then slack.
void LiveFlow::Relieve(int event) {
  for (const int side : {kForward, kBackward}) {
    Tick most = graph_.cap(side, event);
    for (const Link& link : graph_.links(side, event)) {
      most = std::min(most,
                      link.length - nodes_[NodeOf(1 - side, link.event)].reach);
    }
    const int node = NodeOf(side, event);
    if (nodes_[node].reach > most) Shift(node, most - nodes_[node].reach);
  }
  const int end = NodeOf(kBackward, event);
  if (nodes_[end].through > 0 && Spare(event) > 0) Shift(end, -Spare(event));
  if (Spare(event) < 0) summary_.Edit().narrow.push_back(event);
  for (const int node : {end, end ^ 1}) {
    for (size_t i = nodes_[node].shares.size(); i-- > 0;) {
      const auto [partner, amount] = nodes_[node].shares[i];
      if (IsTight(node, partner)) continue;
      AddShare(node, partner, -amount);
      AddNeed(node, amount);
      AddNeed(NodeOf(1 - node % 2, partner), amount);
    }
  }
}

// This and the next return false if stopped or past the budget.
bool LiveFlow::Settle(Meter& meter, int64_t budget) {
  for (const int node : needy_) {
    while (nodes_[node].need > 0) {
      if (meter.work() > budget || !Augment(node, meter)) return false;
    }
  }
  needy_.clear();
  return true;
}

// A window below its minimum is an arc of negative reduced cost. Flow forced
// through it widens the window, unless more than all supply goes round.
bool LiveFlow::MeetMinWidths(Meter& meter, int64_t budget) {
  if (summary_->narrow.empty()) return true;
  std::vector<int>& narrow = summary_.Edit().narrow;
  std::sort(narrow.begin(), narrow.end());
  narrow.erase(std::unique(narrow.begin(), narrow.end()), narrow.end());
  for (; !narrow.empty(); narrow.pop_back()) {
    const int event = narrow.back();
    for (int64_t extra = 1 + graph_.events[event].weight; Spare(event) < 0;
         extra *= 2) {
      if (nodes_[NodeOf(kForward, event)].through > summary_->supply)
        return true;
      AddThrough(event, extra);
      AddNeed(NodeOf(kForward, event), extra);
      AddNeed(NodeOf(kBackward, event), extra);
      if (!Settle(meter, budget)) return false;
    }
  }
  return true;
}

}  // namespace leeway
