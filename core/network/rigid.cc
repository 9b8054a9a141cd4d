#include "core/network/rigid.h"

#include <algorithm>

namespace leeway {

std::vector<int> RigidLeaders(const Graph& graph,
                              const std::vector<Tick>& schedule) {
  std::vector<int> finished;
  std::vector<int> stack;
  std::vector<int> next_link(graph.size(), -1);
  for (int root = 0; root < graph.size(); ++root) {
    if (next_link[root] >= 0) continue;
    next_link[root] = 0;
    stack = {root};
    while (!stack.empty()) {
      const int event = stack.back();
      const std::span<const Link> links = graph.links(kForward, event);
      if (next_link[event] == std::ssize(links)) {
        finished.push_back(event);
        stack.pop_back();
        continue;
      }
      const Link& link = links[next_link[event]++];
      if (next_link[link.event] < 0 &&
          schedule[link.event] - schedule[event] == link.length) {
        next_link[link.event] = 0;
        stack.push_back(link.event);
      }
    }
  }

  std::vector<int> leaders(graph.size(), -1);
  std::vector<int> members;
  for (auto root = finished.rbegin(); root != finished.rend(); ++root) {
    if (leaders[*root] >= 0) continue;
    leaders[*root] = *root;
    members = {*root};
    for (size_t i = 0; i < members.size(); ++i) {
      const int event = members[i];
      for (const Link& link : graph.links(kBackward, event)) {
        if (leaders[link.event] < 0 &&
            schedule[event] - schedule[link.event] == link.length) {
          leaders[link.event] = *root;
          members.push_back(link.event);
        }
      }
    }
    const int first = *std::min_element(members.begin(), members.end());
    for (const int member : members) leaders[member] = first;
  }
  return leaders;
}

}  // namespace leeway
