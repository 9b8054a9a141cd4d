#include "core/methods/branch_and_bound.h"

#include <vector>

#include "core/bounds/insertion.h"

namespace leeway {
namespace {

class Brancher {
 public:
  Brancher(const Problem& problem, const CostMatrix& matrix, KeptSet& set,
           int64_t max_work, Incumbent& incumbent)
      : problem_(problem),
        matrix_(matrix),
        set_(set),
        incumbent_(incumbent),
        order_(FarthestFirst(problem, matrix)),
        began_(set.meter().work()),
        max_work_(max_work),
        for_ties_(incumbent.optimal()) {
    std::erase_if(order_, [&](int event) { return problem.required[event]; });
  }

  // Returns whether it saw all that lies below this node.
  bool Explore(int level) {
    incumbent_.Offer(set_);
    if (!for_ties_ && incumbent_.optimal()) return true;
    const std::span<const int> open = std::span(order_).subspan(level);
    const int most = set_.kept_count() + static_cast<int>(open.size());
    if (open.empty() || (for_ties_ && most <= incumbent_.kept_count))
      return true;
    const Total enough =
        incumbent_.windows.value + (for_ties_ ? 0 : 1) - set_.value();
    if (set_.meter().Spend(20 + most * std::ssize(open)) ||
        set_.meter().work() - began_ > max_work_) {
      return false;
    }
    if (InsertionCost(problem_, matrix_, set_.GetFlow(), open, enough) < enough)
      return true;
    const size_t mark = set_.Mark();
    const bool complete =
        set_.TryAdd(open[0]) ? Explore(level + 1) : !set_.stopped();
    set_.Rollback(mark);
    return complete && Explore(level + 1);
  }

 private:
  const Problem& problem_;
  const CostMatrix& matrix_;
  KeptSet& set_;
  Incumbent& incumbent_;
  std::vector<int> order_;
  const int64_t began_;
  const int64_t max_work_;
  const bool for_ties_;
};

}  // namespace

void BranchAndBound(const Problem& problem, const CostMatrix& matrix,
                    KeptSet& sure, int64_t max_work, Incumbent& incumbent) {
  if (Brancher(problem, matrix, sure, max_work, incumbent).Explore(0)) {
    incumbent.Bound(incumbent.windows.value);
  }
}

}  // namespace leeway
