#include "core/bounds/routes.h"

#include "core/base/random.h"

namespace leeway {

Routes::Routes(int size) : nodes_(size), priorities_(size) {
  nodes_[kOrigin].size = 0;
  Random random(1);
  for (uint32_t& priority : priorities_)
    priority = static_cast<uint32_t>(random.Next());
}

Routes::Place Routes::Find(int event) const {
  int rank = nodes_[nodes_[event].left].size;
  for (int up = nodes_[event].parent; up != kOrigin; up = nodes_[up].parent) {
    if (nodes_[up].right == event) rank += nodes_[up].size - nodes_[event].size;
    event = up;
  }
  return {event, rank};
}

void Routes::Adopt(int parent, int left, int right) {
  nodes_[parent].left = left;
  nodes_[parent].right = right;
  nodes_[parent].size = 1 + nodes_[left].size + nodes_[right].size;
  nodes_[left].parent = nodes_[right].parent = parent;
}

void Routes::CutAfter(int event) {
  int before = event;
  int after = nodes_[event].right;
  int up = nodes_[event].parent;
  Adopt(event, nodes_[event].left, kOrigin);
  while (up != kOrigin) {
    const Node node = nodes_[up];
    if (node.right == event) {
      Adopt(up, node.left, before);
      before = up;
    } else {
      Adopt(up, after, node.right);
      after = up;
    }
    event = up;
    up = node.parent;
  }
  nodes_[before].parent = nodes_[after].parent = kOrigin;
}

int Routes::Merge(int left, int right) {
  if (left == kOrigin || right == kOrigin) return left + right;
  if (priorities_[left] > priorities_[right]) {
    Adopt(left, nodes_[left].left, Merge(nodes_[left].right, right));
    return left;
  }
  Adopt(right, Merge(left, nodes_[right].left), nodes_[right].right);
  return right;
}

void Routes::Join(int last, int first) {
  Merge(Find(last).route, Find(first).route);
}

}  // namespace leeway
