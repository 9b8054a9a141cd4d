// SubsetFlow's augmenting paths, and the bounds at dropped events that guide
// them. The origin supplies and absorbs any amount, so a path ends there.

#include <algorithm>

#include "core/subset/subset_flow.h"

namespace leeway {

int64_t SubsetFlow::ShareWith(int node, int partner) const {
  for (const Share& share : nodes_[node].shares) {
    if (share.partner == partner) return share.amount;
  }
  return 0;
}

// The least reach that its neighbours allow a dropped event.
Tick SubsetFlow::Implied(int side, int event) const {
  Tick reach = -Cap(1 - side, event);
  for (const Link& link : problem_->graph.links(1 - side, event)) {
    reach =
        std::max(reach, nodes_[NodeOf(side, link.event)].reach - link.length);
  }
  return reach;
}

// Raises the dropped events around one whose reach has grown.
void SubsetFlow::Spread(int side, int event) {
  heap_.Clear();
  heap_.Push(-Cap(1 - side, event) - nodes_[NodeOf(side, event)].reach, event);
  DrainSpread(side);
}

void SubsetFlow::DrainSpread(int side) {
  while (!heap_.empty()) {
    const auto [key, event] = heap_.Pop();
    const Tick reach = nodes_[NodeOf(side, event)].reach;
    if (key != -Cap(1 - side, event) - reach) continue;
    const std::span<const Link> links = problem_->graph.links(side, event);
    meter_.Spend(2 + std::ssize(links));
    for (const Link& link : links) {
      const int node = NodeOf(side, link.event);
      const Tick rise = reach - link.length - nodes_[node].reach;
      if (rise <= 0 || kept_[link.event] || link.event == kOrigin) continue;
      Record({Change::kReach, node, 0, rise});
      heap_.Push(-Cap(1 - side, link.event) - nodes_[node].reach, link.event);
    }
  }
}

// The bounds only ever get looser inside rings of dropped events.
void SubsetFlow::RefreshDropped() {
  for (const int side : {kForward, kBackward}) {
    heap_.Clear();
    for (int event = 1; event < problem_->size(); ++event) {
      Tick& reach = nodes_[NodeOf(side, event)].reach;
      if (!kept_[event]) reach = -Cap(1 - side, event);
      const Tick key = -Cap(1 - side, event) - reach;
      if (key < 0) heap_.Push(key, event);
    }
    DrainSpread(side);
  }
  history_.clear();
  meter_.Spend(problem_->size());
}

// Searches leave their trees tight, and later ones run the length of them.
// Halfway between the earliest and the latest windows that suit the flow,
// little is tight.
void SubsetFlow::Centre() {
  std::vector<Tick> later(nodes_.size());
  has_targets_ = false;
  for (const int side : {kForward, kBackward}) {
    BeginSearch(side);
    for (int event = 1; event < problem_->size(); ++event) {
      if (!kept_[event]) continue;
      const int far = NodeOf(1 - side, event);
      Reach(far, Cap(1 - side, event) - nodes_[far].reach, kOrigin);
      if (nodes_[far ^ 1].need > 0 || ShareWith(far ^ 1, kOrigin) > 0)
        Reach(far ^ 1, 0, kOrigin);
    }
    has_targets_ = RunSearch(kUnbounded) == Outcome::kStopped;
    if (has_targets_) return;
    for (const int node : labelled_)
      later[node] +=
          side == kForward ? labels_[node].distance : -labels_[node].distance;
  }
  has_targets_ = true;
  for (int node = 2; node < std::ssize(nodes_); ++node) {
    const Tick shift = later[node] >> 1;
    if (kept_[node / 2])
      Apply({Change::kReach, node, 0, node % 2 == kForward ? -shift : shift});
  }
}

bool SubsetFlow::Settle() {
  gave_up_ = false;
  for (const int node : pending_) {
    Outcome outcome = Outcome::kPushed;
    while (nodes_[node].need > 0 && outcome == Outcome::kPushed)
      outcome = Augment(node);
    if (outcome == Outcome::kStopped) return false;
    gave_up_ |= outcome == Outcome::kGaveUp;
  }
  pending_.clear();
  return true;
}

SubsetFlow::Outcome SubsetFlow::Augment(int source) {
  BeginSearch(source % 2);
  Reach(source, 0, -1);
  const Outcome outcome = RunSearch(search_limit_);
  if (outcome == Outcome::kPushed) Push(source);
  if (outcome != Outcome::kStopped && radius_ > 0) Reprice();
  return outcome;
}

void SubsetFlow::BeginSearch(int side) {
  for (const int node : labelled_) labels_[node] = {};
  labelled_.clear();
  heap_.Clear();
  level_.clear();
  level_distance_ = 0;
  side_ = side;
  radius_ = kUnbounded;
}

SubsetFlow::Outcome SubsetFlow::RunSearch(int64_t limit) {
  const int64_t began = meter_.work();
  Tick settled = 0;
  for (size_t next = 0; settled < radius_; ++next) {
    if (next == level_.size()) {
      if (heap_.empty()) break;
      const auto [distance, node] = heap_.Pop();
      level_.assign(1, node);
      level_distance_ = distance;
      next = 0;
    }
    const Tick distance = level_distance_;
    if (distance >= radius_) break;
    if (meter_.Spend(8)) return Outcome::kStopped;
    if (meter_.work() - began > limit) {
      radius_ = std::max(settled, distance);
      return Outcome::kGaveUp;
    }
    const int node = level_[next];
    const int event = node / 2;
    if (kept_[event]) {
      if (distance != labels_[node].distance) continue;
      settled = distance;
      Scan(node);
      continue;
    }
    for (const Label label : {labels_[node], labels_[node + 1]}) {
      if (label.distance != distance) continue;
      Cross(event, distance + nodes_[NodeOf(1 - side_, event)].reach,
            label.from);
    }
  }
  return Outcome::kPushed;
}

void SubsetFlow::Queue(int node, Tick distance) {
  if (distance == level_distance_) {
    level_.push_back(node);
  } else {
    heap_.Push(distance, node);
  }
}

// Offers a label to a node of a kept event.
void SubsetFlow::Reach(int node, Tick distance, int from) {
  if (distance >= radius_ || distance >= labels_[node].distance) return;
  if (labels_[node].distance == kUnbounded) labelled_.push_back(node);
  labels_[node] = {distance, from};
  if (has_targets_ && node % 2 != side_ &&
      (nodes_[node].need > 0 || ShareWith(node, kOrigin) > 0)) {
    radius_ = distance;
    target_ = node;
    to_origin_ = nodes_[node].need == 0;
  } else {
    Queue(node, distance);
  }
}

// Offers a label to a dropped event.
void SubsetFlow::Pass(int event, Tick distance, int from) {
  const int node = NodeOf(0, event);
  Label& best = labels_[node];
  Label& second = labels_[node + 1];
  if (distance >= second.distance) return;
  if (best.distance == kUnbounded) {
    labelled_.push_back(node);
    labelled_.push_back(node + 1);
  }
  if (distance < best.distance) {
    if (best.from != from) second = best;
    best = {distance, from};
  } else if (best.from != from) {
    second = {distance, from};
  } else {
    return;
  }
  Queue(node, distance);
}

// Follows the links of `event` on behalf of the kept event of node `from`.
void SubsetFlow::Cross(int event, Tick offset, int from) {
  const std::span<const Link> links = problem_->graph.links(side_, event);
  meter_.Spend(std::ssize(links));
  for (const Link& link : links) {
    const int node = NodeOf(1 - side_, link.event);
    const Tick distance = offset + link.length - nodes_[node].reach;
    if (distance >= radius_ || link.event == kOrigin || link.event == from / 2)
      continue;
    if (kept_[link.event]) {
      Reach(node, distance, from);
    } else {
      Pass(link.event, distance, from);
    }
  }
}

void SubsetFlow::Scan(int node) {
  const int event = node / 2;
  const Tick distance = labels_[node].distance;
  const Tick spare = Spare(event);
  for (const Share& share : nodes_[node].shares) {
    if (share.partner == kOrigin) continue;
    Reach(NodeOf(1 - node % 2, share.partner), distance, node);
  }
  if (node % 2 != side_) {
    // The arc of a window that is too narrow counts as full.
    if (spare >= 0) Reach(node ^ 1, distance + spare, node);
    return;
  }
  if (through_[event] > 0) Reach(node ^ 1, distance - spare, node);
  const Tick offset = distance - nodes_[node].reach;
  if (has_targets_ && offset + Cap(side_, event) < radius_) {
    radius_ = offset + Cap(side_, event);
    target_ = node;
    to_origin_ = true;
  }
  Cross(event, offset, node);
}

// Sends as much as the path to the target can carry.
void SubsetFlow::Push(int source) {
  int64_t amount = nodes_[source].need;
  const bool far_side = target_ % 2 != side_;
  if (far_side) {
    amount = std::min(amount, to_origin_ ? ShareWith(target_, kOrigin)
                                         : nodes_[target_].need);
  }
  for (int node = target_; node != source; node = labels_[node].from) {
    const int from = labels_[node].from;
    if (from / 2 == node / 2 && from % 2 == side_) {
      amount = std::min(amount, through_[node / 2]);
    } else if (from / 2 != node / 2 && from % 2 != side_) {
      amount = std::min(amount, ShareWith(node, from / 2));
    }
  }

  Record({Change::kNeed, source, 0, -amount});
  if (to_origin_) {
    AddShare(target_, kOrigin, far_side ? -amount : amount);
  } else {
    Record({Change::kNeed, target_, 0, -amount});
  }
  for (int node = target_; node != source; node = labels_[node].from) {
    const int from = labels_[node].from;
    const int64_t change = from % 2 == side_ ? amount : -amount;
    if (from / 2 == node / 2) {
      Record({Change::kThrough, node, 0, -change});
    } else {
      AddShare(from, node / 2, change);
    }
  }
}

// Moves the windows so that the path is tight and no reduced cost is negative.
void SubsetFlow::Reprice() {
  heap_.Clear();
  for (const int node : labelled_) {
    const int event = node / 2;
    const Tick shift = radius_ - labels_[node].distance;
    if (!kept_[event] || shift <= 0) continue;
    Record({Change::kReach, node, 0, node % 2 == side_ ? shift : -shift});
    if (node % 2 == side_)
      heap_.Push(-Cap(1 - side_, event) - nodes_[node].reach, event);
  }
  DrainSpread(side_);
  for (auto node = labelled_.rbegin(); node != labelled_.rend(); ++node) {
    if (kept_[*node / 2] || *node % 2 == side_) continue;
    Record({Change::kReach, *node, 0,
            Implied(1 - side_, *node / 2) - nodes_[*node].reach});
  }
}

}  // namespace leeway
