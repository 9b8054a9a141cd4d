#include "core/subset/assignment.h"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

namespace leeway {
namespace {

// Rows and columns are symmetric, and go by kForward and kBackward.
template <typename Cost>
class Assignment final : public KeptSet {
 public:
  Assignment(const Problem& problem, const CostMatrix& matrix, Monitor& monitor)
      : KeptSet(problem.size(), monitor),
        earliest_(problem.ranges.earliest),
        cells_(matrix.cells<Cost>()),
        stride_(cells_[kForward].stride()) {
    for (const int side : {kForward, kBackward}) {
      price_[side].assign(stride_, kAbsent);
      mate_[side].resize(problem.size());
      fronts_[side].distance.resize(stride_);
    }
  }

  std::unique_ptr<KeptSet> Clone() const override {
    auto copy = std::make_unique<Assignment>(*this);
    copy->Commit();
    return copy;
  }

  bool TryDrop(int event, Total floor) override {
    if (meter_.Spend(2) || value_ + DropGainBound(event) < floor) return false;
    const std::array<int, 2> orphans = {mate_[kBackward][event],
                                        mate_[kForward][event]};
    const size_t mark = Mark();
    Remember(event);
    value_ -= Width(event);
    price_[kForward][event] = price_[kBackward][event] = kAbsent;
    SetKept(event, false);
    if (orphans[kForward] == event || Augment(orphans, floor)) return true;
    Rollback(mark);
    return false;
  }

  bool TryAdd(int event, Total floor) override {
    if (meter_.Spend(PassCost())) return false;
    const size_t mark = Mark();
    const Cost after = kept_count_ == 0 ? 0 : Slack(kBackward, event);
    const Cost before = kept_count_ == 0 ? 0 : Slack(kForward, event);
    Remember(event);
    price_[kBackward][event] = after;
    price_[kForward][event] = std::min<Cost>(before, Range(event) - after);
    value_ += Width(event);
    SetKept(event, true);
    if (Augment({event, event}, floor)) return true;
    Rollback(mark);
    return false;
  }

  // What joining its two neighbours directly would gain.
  Total DropGainBound(int event) const override {
    const Square<Cost>& cost = cells_[kForward];
    const int from = mate_[kBackward][event];
    const int to = mate_[kForward][event];
    if (from == event) return -Range(event);
    return Tick{cost[from][to]} - cost[from][event] - cost[event][to];
  }

  size_t Mark() const override { return history_.size(); }
  void Commit() override { history_.clear(); }

  void Rollback(size_t mark) override {
    for (; history_.size() > mark; history_.pop_back()) {
      const auto& [event, mate, price] = history_.back();
      if (kept_[event]) value_ -= Width(event);
      for (const int side : {kForward, kBackward}) {
        price_[side][event] = price[side];
        mate_[side][event] = mate[side];
      }
      if ((price[kForward] != kAbsent) != (kept_[event] != 0))
        SetKept(event, !kept_[event]);
      if (kept_[event]) value_ += Width(event);
    }
  }

  void AppendTouched(size_t mark, std::vector<int>& events) const override {
    for (size_t i = mark; i < history_.size(); ++i) {
      const auto& [event, mate, price] = history_[i];
      if (!kept_[event] ||
          mate != std::array{mate_[kForward][event], mate_[kBackward][event]}) {
        events.push_back(event);
      }
    }
  }

  Windows GetWindows() const override {
    const int size = static_cast<int>(kept_.size());
    std::vector<Tick> before(price_[kForward].begin(),
                             price_[kForward].begin() + size);
    std::vector<Tick> after(price_[kBackward].begin(),
                            price_[kBackward].begin() + size);
    Tick shift = -kUnbounded;
    for (int event = 1; event < size; ++event) {
      // Only in a cycle of two can a width be negative; its partner has the
      // rest.
      const Tick lack = -(before[event] + after[event]);
      if (!kept_[event] || lack <= 0) continue;
      before[event] += lack;
      after[mate_[kForward][event]] -= lack;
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
      const int to = mate_[kForward][event];
      if (cells_[kForward][event][to] == Range(to)) {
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
    std::array<int, 2> mate;
    std::array<Cost, 2> price;
  };

  // A scanned line, and the line of the other side that led to it.
  struct Step {
    int line;
    int via;
    Cost distance;
    Cost via_price;
  };

  // The search from the unmatched row, or from the unmatched column.
  struct Front {
    Row<Cost> distance;  // To the other side's lines.
    std::vector<Step> steps;
    int nearest = kOrigin;
  };

  // Where the path leaves a search; the origin if that has no part in it.
  struct End {
    int line = kOrigin;
    Cost distance = 0;
  };

  int PassCost() const { return 4 + stride_ / (4 * kRowAlign); }
  Cost Range(int event) const { return cells_[kForward][kOrigin][event]; }
  Tick Width(int event) const {
    return Tick{price_[kForward][event]} + price_[kBackward][event];
  }

  // The highest price that the other side's prices allow a line.
  Cost Slack(int side, int event) const {
    return kernels_.least_reduced(cells_[side][event], price_[1 - side].data(),
                                  stride_);
  }

  void Remember(int event) {
    history_.push_back({event,
                        {mate_[kForward][event], mate_[kBackward][event]},
                        {price_[kForward][event], price_[kBackward][event]}});
  }

  void Meet(int side, End own, End other) {
    if (Tick{own.distance} + other.distance >= shortest_) return;
    shortest_ = Tick{own.distance} + other.distance;
    ends_[side] = own;
    ends_[1 - side] = other;
  }

  void Scan(int side, int target) {
    Front& front = fronts_[side];
    const Step& step = front.steps.back();
    front.nearest = kernels_.relax_and_select(
        front.distance.data(), cells_[side][step.line], price_[1 - side].data(),
        step.distance - price_[side][step.line], stride_);
    Meet(side, {target, front.distance[target]}, {});
  }

  Cost Top(int side) const {
    return fronts_[side].steps.empty()
               ? 0
               : fronts_[side].distance[fronts_[side].nearest];
  }

  // Matches a row and a column along a shortest path, searched from both. One
  // search alone would scan every line once it got as far as the origin.
  bool Augment(std::array<int, 2> sources, Total floor) {
    const auto least = static_cast<Tick>(
        std::clamp<Total>(floor - value_, -kUnbounded, kUnbounded));
    shortest_ = kUnbounded;
    for (Front& front : fronts_) front.steps.clear();
    // The path can only get shorter, and the value with it.
    for (int side = kForward;
         shortest_ >= least && Tick{Top(kForward)} + Top(kBackward) < shortest_;
         side = 1 - side) {
      if (meter_.Spend(PassCost())) shortest_ = least - 1;
      Front& front = fronts_[side];
      if (front.steps.empty()) {
        std::fill(front.distance.begin(), front.distance.end(), kFar);
        front.steps.push_back({sources[side], kOrigin, 0, kAbsent});
      } else {
        const int via = front.nearest;
        const int line = mate_[1 - side][via];
        Meet(side, {via, front.distance[via]},
             {line, fronts_[1 - side].distance[line]});
        front.steps.push_back(
            {line, via, front.distance[via], price_[1 - side][via]});
        price_[1 - side][via] = kAbsent;
        front.distance[via] = kFar;
      }
      Scan(side, sources[1 - side]);
    }
    for (const int side : {kForward, kBackward}) {
      for (const Step& step : fronts_[side].steps)
        price_[1 - side][step.via] = step.via_price;
    }
    if (shortest_ < least) return false;

    for (const int side : {kForward, kBackward}) Rematch(side);
    const std::vector<Step>& backward = fronts_[kBackward].steps;
    const Tick radius = std::min<Tick>(
        Top(kForward),
        shortest_ - (backward.empty() ? 0 : backward.back().distance));
    Reprice(kForward, static_cast<Cost>(radius));
    Reprice(kBackward, static_cast<Cost>(shortest_ - radius));
    value_ += shortest_;
    const Cost drift = price_[kBackward][sources[kBackward]];
    if (std::abs(drift) > kMaxDrift) Recentre(drift);
    return true;
  }

  // Finding each line's predecessor again is cheaper than storing it always.
  void Rematch(int side) {
    for (End end = ends_[side]; end.line != kOrigin;) {
      const Step* step = fronts_[side].steps.data();
      while (step->distance - price_[side][step->line] +
                 cells_[1 - side][end.line][step->line] -
                 price_[1 - side][end.line] !=
             end.distance) {
        ++step;
      }
      Remember(step->line);
      Remember(end.line);
      mate_[side][step->line] = end.line;
      mate_[1 - side][end.line] = step->line;
      end = {step->via, step->distance};
    }
  }

  void Reprice(int side, Cost radius) {
    for (const Step& step : fronts_[side].steps) {
      if (step.distance == radius) break;
      Remember(step.line);
      price_[side][step.line] += radius - step.distance;
      if (step.via == kOrigin) continue;
      Remember(step.via);
      price_[1 - side][step.via] -= radius - step.distance;
    }
  }

  // Prices matter only in sums, and drift apart over a long search.
  void Recentre(Cost drift) {
    for (int event = 1; event < std::ssize(kept_); ++event) {
      if (!kept_[event]) continue;
      Remember(event);
      price_[kForward][event] += drift;
      price_[kBackward][event] -= drift;
    }
  }

  const Kernels<Cost> kernels_ = BestKernels<Cost>();
  const std::vector<Tick>& earliest_;
  const std::array<Square<Cost>, 2>& cells_;
  const int stride_;
  std::array<Row<Cost>, 2> price_;
  std::array<std::vector<int>, 2> mate_;
  std::vector<Saved> history_;

  std::array<Front, 2> fronts_;
  Tick shortest_ = 0;
  std::array<End, 2> ends_;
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
