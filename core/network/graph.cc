#include "core/network/graph.h"

#include <numeric>
#include <utility>

namespace leeway {

Graph::Graph(int size, std::vector<Arc> arcs)
    : size_(size), arcs_(std::move(arcs)) {
  for (std::vector<int>& first : first_) first.assign(size + 1, 0);
  for (const Arc& arc : arcs_) {
    if (arc.from == arc.to) continue;
    ++first_[kForward][arc.from];
    ++first_[kBackward][arc.to];
  }
  for (const int direction : {kForward, kBackward}) {
    std::vector<int>& first = first_[direction];
    std::partial_sum(first.begin(), first.end(), first.begin());
    links_[direction].resize(first.back());
  }
  for (int i = static_cast<int>(arcs_.size()) - 1; i >= 0; --i) {
    const Arc& arc = arcs_[i];
    if (arc.from == arc.to) continue;
    links_[kForward][--first_[kForward][arc.from]] = {arc.length, arc.to, i};
    links_[kBackward][--first_[kBackward][arc.to]] = {arc.length, arc.from, i};
  }
}

}  // namespace leeway
