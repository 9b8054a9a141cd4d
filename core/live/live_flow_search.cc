// LiveFlow's augmenting paths. Nodes on the source's side are near, and gain
// reach; the others are far, and lose it.

#include <algorithm>

#include "core/live/live_flow.h"

namespace leeway {

bool LiveFlow::Augment(int source, Meter& meter) {
  for (const int node : labelled_) labels_[node] = {};
  labelled_.clear();
  labels_.resize(nodes_.size());
  level_.clear();
  heap_.Clear();
  side_ = source % 2;
  settled_ = 0;
  radius_ = kUnbounded;
  Reach(source, 0, -1);
  // Ties are many. Breadth first among them finds the nearest way out.
  for (size_t next = 0; settled_ < radius_;) {
    if (meter.Spend(8)) return false;
    if (next < level_.size()) {
      Scan(level_[next++], meter);
      continue;
    }
    if (heap_.empty() || heap_.top().key >= radius_) break;
    settled_ = heap_.top().key;
    while (!heap_.empty() && heap_.top().key == settled_) {
      const int node = heap_.Pop().item;
      if (labels_[node].distance == settled_) level_.push_back(node);
    }
  }
  Push(source);
  for (const int node : level_) {
    const Tick shift = radius_ - labels_[node].distance;
    if (shift > 0) Shift(node, node % 2 == side_ ? shift : -shift);
  }
  return true;
}

void LiveFlow::Reach(int node, Tick distance, int from) {
  if (distance >= radius_ || distance >= labels_[node].distance) return;
  if (labels_[node].distance == kUnbounded) labelled_.push_back(node);
  labels_[node] = {distance, from};
  if (node % 2 != side_ &&
      (nodes_[node].need > 0 || ShareWith(node, kOrigin) > 0)) {
    radius_ = distance;
    target_ = node;
  } else if (distance == settled_) {
    level_.push_back(node);
  } else {
    heap_.Push(distance, node);
  }
}

void LiveFlow::Scan(int node, Meter& meter) {
  const int event = node / 2;
  const Tick spare = Spare(event);
  if (node % 2 != side_) {
    for (const Share& share : nodes_[node].shares)
      Reach(NodeOf(side_, share.partner), settled_, node);
    // The arc of a window that is too narrow counts as full.
    if (spare >= 0) Reach(node ^ 1, settled_ + spare, node);
    return;
  }
  const Tick offset = settled_ - nodes_[node].reach;
  if (offset + graph_.cap(side_, event) < radius_) {
    radius_ = offset + graph_.cap(side_, event);
    target_ = node;
  }
  if (nodes_[node].through > 0) Reach(node ^ 1, settled_ - spare, node);
  const std::span<const Link> links = graph_.links(side_, event);
  meter.Spend(std::ssize(links));
  for (const Link& link : links) {
    const int far = NodeOf(1 - side_, link.event);
    if (link.event != kOrigin)
      Reach(far, offset + link.length - nodes_[far].reach, node);
  }
}

// Sends as much as the path to the target can carry.
void LiveFlow::Push(int source) {
  const bool near = target_ % 2 == side_;
  const bool to_origin = near || nodes_[target_].need == 0;
  int64_t amount = nodes_[source].need;
  if (!near) {
    amount = std::min(
        amount, to_origin ? ShareWith(target_, kOrigin) : nodes_[target_].need);
  }
  for (int node = target_; node != source; node = labels_[node].from) {
    const int from = labels_[node].from;
    const bool own = from / 2 == node / 2;
    if (own && from % 2 == side_)
      amount = std::min(amount, nodes_[node].through);
    if (!own && from % 2 != side_)
      amount = std::min(amount, ShareWith(node, from / 2));
  }

  AddNeed(source, -amount);
  if (to_origin) {
    AddShare(target_, kOrigin, near ? amount : -amount);
  } else {
    AddNeed(target_, -amount);
  }
  for (int node = target_; node != source; node = labels_[node].from) {
    const int from = labels_[node].from;
    const int64_t change = from % 2 == side_ ? amount : -amount;
    if (from / 2 == node / 2) {
      AddThrough(node / 2, -change);
    } else {
      AddShare(from, node / 2, change);
    }
  }
}

}  // namespace leeway
