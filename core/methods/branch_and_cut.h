// Lowers the upper bound by branching on core/bounds/circulation.h, always at
// the node that holds the bound up. Each node's prices also suggest a subset.

#ifndef LEEWAY_CORE_METHODS_BRANCH_AND_CUT_H_
#define LEEWAY_CORE_METHODS_BRANCH_AND_CUT_H_

#include <cstdint>
#include <memory>
#include <queue>
#include <vector>

#include "core/bounds/circulation.h"
#include "core/methods/incumbent.h"
#include "core/methods/neighbours.h"

namespace leeway {

class BranchAndCut {
 public:
  // `matrix` may be null. `set` is any subset, for evaluating others. The
  // references must outlive this object.
  BranchAndCut(const Problem& problem, const CostMatrix* matrix,
               const Neighbours& neighbours, std::unique_ptr<KeptSet> set);

  // Goes on for about `work` steps, and improves the incumbent and its bound.
  void Advance(int64_t work, Incumbent& incumbent, bool root_only = false);

  // Whether it has outgrown its memory, so that advancing does nothing.
  bool exhausted() const { return nodes_.size() >= kMaxNodes; }

  // The subset that the last node suggested.
  const std::vector<char>& suggestion() const { return set_->kept(); }

 private:
  static constexpr size_t kMaxNodes = 1 << 20;

  struct Node {
    int parent;
    int event;
    Fate fate;
  };

  std::vector<Fate> FatesAt(int node) const;

  const Problem& problem_;
  const Neighbours& neighbours_;
  std::unique_ptr<KeptSet> set_;
  std::unique_ptr<Circulation> circulation_;
  std::vector<Node> nodes_;
  // The highest bound of a leaf that `set_` could not evaluate exactly.
  Total unsettled_ = 0;
  // By their parent's bound; the youngest first on a tie.
  std::priority_queue<std::pair<Total, int>> open_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_METHODS_BRANCH_AND_CUT_H_
