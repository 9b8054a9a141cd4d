#include "core/subset/assignment.h"

#include <algorithm>
#include <limits>
#include <vector>

namespace leeway {
namespace {

template <typename Cost>
class Assignment final : public KeptSet {
 public:
  Assignment(const Problem& problem, const CostMatrix& matrix, Monitor& monitor)
      : KeptSet(problem.size(), monitor),
        earliest_(problem.ranges.earliest),
        rows_(matrix.cells<Cost>()[kForward]),
        columns_(matrix.cells<Cost>()[kBackward]),
        row_price_(rows_.stride(), kAbsent),
        column_price_(rows_.stride(), kAbsent),
        column_of_(problem.size()),
        row_of_(problem.size()),
        distance_(rows_.stride()) {}

  std::unique_ptr<KeptSet> Clone() const override {
    auto copy = std::make_unique<Assignment>(*this);
    copy->Commit();
    return copy;
  }

  bool TryDrop(int event, Total floor) override {
    const int row = row_of_[event];
    const int column = column_of_[event];
    const Tick width = Tick{row_price_[event]} + column_price_[event];
    if (meter_.Spend(2) || value_ + DropGainBound(event) < floor) return false;
    const size_t mark = Mark();
    Remember(event);
    row_price_[event] = column_price_[event] = kAbsent;
    value_ -= width;
    SetKept(event, false);
    if (row == event || Augment(row, column, floor)) return true;
    Rollback(mark);
    return false;
  }

  bool TryAdd(int event, Total floor) override {
    if (meter_.Spend(PassCost())) return false;
    const size_t mark = Mark();
    const Cost price =
        kept_count_ == 0
            ? 0
            : kernels_.least_reduced(columns_[event], row_price_.data(),
                                     rows_.stride());
    Remember(event);
    column_price_[event] = price;
    row_price_[event] = -price;
    SetKept(event, true);
    if (Augment(event, event, floor)) return true;
    Rollback(mark);
    return false;
  }

  // What joining its two neighbours directly would gain.
  Total DropGainBound(int event) const override {
    const int row = row_of_[event];
    const int column = column_of_[event];
    if (row == event) return -rows_[event][event];
    return Tick{rows_[row][column]} - rows_[row][event] - rows_[event][column];
  }

  size_t Mark() const override { return history_.size(); }
  void Commit() override { history_.clear(); }

  void Rollback(size_t mark) override {
    for (; history_.size() > mark; history_.pop_back()) {
      const Saved& saved = history_.back();
      const int event = saved.event;
      if (kept_[event])
        value_ -= Tick{row_price_[event]} + column_price_[event];
      row_price_[event] = saved.row_price;
      column_price_[event] = saved.column_price;
      column_of_[event] = saved.column;
      row_of_[event] = saved.row;
      if ((saved.row_price != kAbsent) != (kept_[event] != 0))
        SetKept(event, !kept_[event]);
      if (kept_[event]) value_ += Tick{saved.row_price} + saved.column_price;
    }
  }

  void AppendTouched(size_t mark, std::vector<int>& events) const override {
    for (size_t i = mark; i < history_.size(); ++i) {
      const Saved& saved = history_[i];
      const int event = saved.event;
      if (!kept_[event] || saved.column != column_of_[event] ||
          saved.row != row_of_[event]) {
        events.push_back(event);
      }
    }
  }

  Windows GetWindows() const override {
    const int size = static_cast<int>(kept_.size());
    std::vector<Tick> before(row_price_.begin(), row_price_.begin() + size);
    std::vector<Tick> after(column_price_.begin(),
                            column_price_.begin() + size);
    Tick shift = -kUnbounded;
    for (int event = 1; event < size; ++event) {
      // Only in a cycle of two can a width be negative; its partner has the
      // rest.
      const Tick lack = -(before[event] + after[event]);
      if (!kept_[event] || lack <= 0) continue;
      before[event] += lack;
      after[column_of_[event]] -= lack;
    }
    for (int event = 1; event < size; ++event) {
      if (kept_[event]) shift = std::max(shift, before[event]);
    }
    Windows windows{kept_, earliest_, earliest_, value_};
    for (int event = 1; event < size; ++event) {
      if (!kept_[event]) continue;
      windows.start[event] += shift - before[event];
      windows.end[event] += shift + after[event];
    }
    return windows;
  }

  std::vector<Transfer> GetFlow() const override {
    std::vector<Transfer> flow;
    flow.reserve(2 * size_t{1} * kept_count_);
    for (int event = 1; event < std::ssize(kept_); ++event) {
      if (!kept_[event]) continue;
      const int to = column_of_[event];
      if (rows_[event][to] == rows_[kOrigin][to]) {
        flow.push_back({event, kOrigin, 1});
        flow.push_back({kOrigin, to, 1});
      } else {
        flow.push_back({event, to, 1});
      }
    }
    return flow;
  }

 private:
  static constexpr Cost kFar = std::numeric_limits<Cost>::max();
  // A price that keeps a row or a column out of every search.
  static constexpr Cost kAbsent = -(kFar / 2);
  static constexpr Cost kMaxDrift = kFar / 32;

  struct Saved {
    int event;
    int column;
    int row;
    Cost row_price;
    Cost column_price;
  };

  // A scanned row, and the column that led to it.
  struct Step {
    int row;
    int column;
    Cost distance;
    Cost column_price;
  };

  int PassCost() const { return 4 + rows_.stride() / (4 * kRowAlign); }

  void Remember(int event) {
    history_.push_back({event, column_of_[event], row_of_[event],
                        row_price_[event], column_price_[event]});
  }

  // Matches `source` along a shortest path to the column `target`.
  bool Augment(int source, int target, Total floor) {
    const auto least = static_cast<Tick>(
        std::clamp<Total>(floor - value_, -kUnbounded, kUnbounded));
    std::fill(distance_.begin(), distance_.end(), kFar);
    steps_.clear();
    steps_.push_back({source, kOrigin, 0, kAbsent});
    bool found = false;
    while (!found && !meter_.Spend(PassCost())) {
      const Step& step = steps_.back();
      const int column = kernels_.relax_and_select(
          distance_.data(), rows_[step.row], column_price_.data(),
          step.distance - row_price_[step.row], rows_.stride());
      // The path can only get shorter, and the value with it.
      if (distance_[target] < least) break;
      found = distance_[column] == distance_[target];
      if (found) break;
      steps_.push_back(
          {row_of_[column], column, distance_[column], column_price_[column]});
      column_price_[column] = kAbsent;
      distance_[column] = kFar;
    }
    for (const Step& step : steps_)
      column_price_[step.column] = step.column_price;
    if (!found) return false;
    Rematch(target);
    Reprice(distance_[target]);
    if (std::abs(column_price_[target]) > kMaxDrift)
      Recentre(column_price_[target]);
    return true;
  }

  // Finding each column's predecessor again is cheaper than storing it always.
  void Rematch(int column) {
    Cost distance = distance_[column];
    for (const Step* step = nullptr; step != steps_.data();) {
      step = steps_.data();
      while (step->distance - row_price_[step->row] + rows_[step->row][column] -
                 column_price_[column] !=
             distance) {
        ++step;
      }
      Remember(step->row);
      Remember(column);
      column_of_[step->row] = column;
      row_of_[column] = step->row;
      column = step->column;
      distance = step->distance;
    }
  }

  void Reprice(Cost radius) {
    value_ += radius;
    for (const Step& step : steps_) {
      if (step.distance == radius) continue;
      Remember(step.row);
      row_price_[step.row] += radius - step.distance;
      if (step.column == kOrigin) continue;
      Remember(step.column);
      column_price_[step.column] -= radius - step.distance;
    }
  }

  // Prices matter only in sums, and drift apart over a long search.
  void Recentre(Cost drift) {
    for (int event = 1; event < std::ssize(kept_); ++event) {
      if (!kept_[event]) continue;
      Remember(event);
      row_price_[event] += drift;
      column_price_[event] -= drift;
    }
  }

  const Kernels<Cost> kernels_ = BestKernels<Cost>();
  const std::vector<Tick>& earliest_;
  const Square<Cost>& rows_;
  const Square<Cost>& columns_;
  Row<Cost> row_price_;
  Row<Cost> column_price_;
  std::vector<int> column_of_;
  std::vector<int> row_of_;
  std::vector<Saved> history_;
  Row<Cost> distance_;
  std::vector<Step> steps_;
};

}  // namespace

std::unique_ptr<KeptSet> MakeAssignment(const Problem& problem,
                                        const CostMatrix& matrix,
                                        Monitor& monitor) {
  if (matrix.narrow())
    return std::make_unique<Assignment<int32_t>>(problem, matrix, monitor);
  return std::make_unique<Assignment<int64_t>>(problem, matrix, monitor);
}

}  // namespace leeway
