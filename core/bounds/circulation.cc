#include "core/bounds/circulation.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>

#include "core/base/abandon.h"

namespace leeway {
namespace {

// Divisible by the small denominators that vertices mostly have.
constexpr int64_t kResolution = int64_t{720720} << 12;

// Counts Clp's pivots as work, and interrupts it.
class Pivots : public ClpEventHandler {
 public:
  Pivots(Meter& meter, int64_t end) : meter_(&meter), end_(end) {}

  int event(Event event) override {
    if (event != endOfIteration) return -1;
    return meter_->Spend(500 + 2 * model_->numberRows()) ||
                   meter_->work() > end_
               ? 0
               : -1;
  }

  ClpEventHandler* clone() const override { return new Pivots(*this); }

 private:
  Meter* meter_;
  int64_t end_;
};

// Arcs that no known path beats, and for each event one to and from the origin.
// Lengths are shifted as in the cost matrix.
std::vector<Arc> UsefulArcs(const Problem& problem, const CostMatrix* matrix) {
  const Ranges& ranges = problem.ranges;
  std::vector<Arc> arcs;
  for (const auto [from, to, length] : problem.graph.arcs()) {
    const Tick cost = length + ranges.earliest[from] - ranges.earliest[to];
    if (from == to || from == kOrigin || cost >= ranges.width(to)) continue;
    if (matrix == nullptr || cost == (*matrix)(from, to))
      arcs.push_back({from, to, cost});
  }
  for (int event = 1; event < problem.size(); ++event) {
    arcs.push_back({kOrigin, event, ranges.width(event)});
    arcs.push_back({event, kOrigin, 0});
  }
  return arcs;
}

// The rows are each event's balance, then the cuts: first those around single
// events, then those that were found.
class Relaxation final : public Circulation {
 public:
  Relaxation(const Problem& problem, const CostMatrix* matrix)
      : problem_(problem),
        events_(problem.size() - 1),
        arcs_(UsefulArcs(problem, matrix)),
        leaving_(problem.size()),
        inside_(problem.size()),
        heaviest_(std::max<int64_t>(
            1,
            *std::max_element(problem.weights.begin(), problem.weights.end()))),
        unit_(std::max<int64_t>(1, kResolution / heaviest_)) {
    for (int event = 1; event <= events_; ++event) cuts_.push_back({event});
    Load();
  }

  std::optional<Total> Bound(const std::vector<Fate>& fates, int64_t work_end,
                             Meter& meter) override {
    try {
      const Pivots pivots(meter, work_end);
      lp_.passInEventHandler(&pivots);
      for (int i = 0; i < std::ssize(cuts_); ++i)
        lp_.setRowLower(events_ + i, Demand(cuts_[i], fates));
      while (!meter.Spend(10'000 + 20 * lp_.getNumElements()) &&
             meter.work() < work_end) {
        lp_.dual();
        if (!lp_.isProvenOptimal()) break;
        const std::vector<Transfer> flow = RoundedFlow();
        const std::vector<Cut> cuts =
            FindTightCuts(problem_, fates, flow, unit_, meter);
        if (meter.monitor().stopped()) break;
        if (!AddViolated(cuts)) return Certify(cuts);
      }
    } catch (const CoinError&) {
      lp_.allSlackBasis();
    }
    return std::nullopt;
  }

  std::vector<Moat> Moats() const override {
    std::vector<Moat> moats;
    for (int i = 0; i < std::ssize(cuts_); ++i) {
      const double worth =
          lp_.getRowPrice()[events_ + i] * lp_.getRowLower()[events_ + i];
      if (worth > 1e-9) moats.push_back({cuts_[i], worth});
    }
    return moats;
  }

 private:
  void Load() {
    Tick longest = 1;
    for (const Arc& arc : arcs_) longest = std::max(longest, arc.length);
    const double scale = std::min(1.0, 1e7 / static_cast<double>(longest));
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> rows;
    std::vector<double> entries;
    std::vector<double> costs;
    for (const auto [from, to, length] : arcs_) {
      leaving_[from].push_back(static_cast<int>(costs.size()));
      if (from != kOrigin) {
        rows.insert(rows.end(), {from - 1, events_ + from - 1});
        entries.insert(entries.end(), {1, 1});
      }
      if (to != kOrigin) {
        rows.push_back(to - 1);
        entries.push_back(-1);
      }
      starts.push_back(static_cast<CoinBigIndex>(rows.size()));
      costs.push_back(scale * static_cast<double>(length));
    }
    const std::vector<double> lower(2 * cuts_.size(), 0);
    std::vector<double> upper(cuts_.size(), 0);
    upper.resize(lower.size(), COIN_DBL_MAX);
    lp_.setLogLevel(0);
    lp_.scaling(0);
    lp_.loadProblem(static_cast<int>(costs.size()), 2 * events_, starts.data(),
                    rows.data(), entries.data(), nullptr, nullptr, costs.data(),
                    lower.data(), upper.data());
  }

  double Share(int64_t weight) const {
    return static_cast<double>(weight) / static_cast<double>(heaviest_);
  }

  // What must leave a set: the weight of an event that may be kept alone in it.
  double Demand(const std::vector<int>& events,
                const std::vector<Fate>& fates) const {
    int kept = 0;
    int64_t weight = 0;
    for (const int event : events) {
      if (fates[event] == Fate::kKept)
        weight = ++kept == 1 ? problem_.weights[event] : 0;
      if (fates[event] == Fate::kOpen && kept == 0)
        weight = std::max(weight, problem_.weights[event]);
    }
    return Share(weight);
  }

  // Also sets cost_. The origin makes up for what rounding unbalances.
  std::vector<Transfer> RoundedFlow() {
    std::vector<Transfer> flow;
    std::vector<int64_t> surplus(problem_.size());
    cost_ = 0;
    for (size_t i = 0; i < arcs_.size(); ++i) {
      const double share = std::clamp(lp_.getColSolution()[i], 0.0, 1e4);
      const int64_t amount =
          std::llround(share * static_cast<double>(unit_ * heaviest_));
      if (amount <= 0) continue;
      flow.push_back({arcs_[i].from, arcs_[i].to, amount});
      cost_ += Total{amount} * arcs_[i].length;
      surplus[arcs_[i].from] -= amount;
      surplus[arcs_[i].to] += amount;
    }
    for (int event = 1; event <= events_; ++event) {
      if (surplus[event] > 0) flow.push_back({event, kOrigin, surplus[event]});
      if (surplus[event] >= 0) continue;
      flow.push_back({kOrigin, event, -surplus[event]});
      cost_ -= Total{surplus[event]} * problem_.ranges.width(event);
    }
    return flow;
  }

  // Cuts that no longer bind are found again if they are needed.
  void ForgetSlackCuts() {
    std::vector<int> rows;
    size_t count = events_;
    for (int i = events_; i < std::ssize(cuts_); ++i) {
      if (lp_.getRowStatus(events_ + i) == ClpSimplex::basic) {
        rows.push_back(events_ + i);
      } else {
        cuts_[count++].swap(cuts_[i]);
      }
    }
    cuts_.resize(count);
    lp_.deleteRows(static_cast<int>(rows.size()), rows.data());
    max_cuts_ = count + events_ + 100;
  }

  bool AddViolated(const std::vector<Cut>& cuts) {
    constexpr double kTolerance = 1e-6;
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> columns;
    std::vector<double> lower;
    for (const Cut& cut : cuts) {
      if (Share(cut.weight * unit_ - cut.outflow) <
          kTolerance * static_cast<double>(unit_))
        continue;
      if (lower.empty() && cuts_.size() > max_cuts_) ForgetSlackCuts();
      for (const int event : cut.events) inside_[event] = 1;
      for (const int event : cut.events) {
        for (const int arc : leaving_[event]) {
          if (!inside_[arcs_[arc].to]) columns.push_back(arc);
        }
      }
      for (const int event : cut.events) inside_[event] = 0;
      starts.push_back(static_cast<CoinBigIndex>(columns.size()));
      lower.push_back(Share(cut.weight));
      cuts_.push_back(cut.events);
    }
    if (lower.empty()) return false;
    const std::vector<double> upper(lower.size(), COIN_DBL_MAX);
    const std::vector<double> ones(columns.size(), 1);
    lp_.addRows(static_cast<int>(lower.size()), lower.data(), upper.data(),
                starts.data(), columns.data(), ones.data());
    return true;
  }

  // Scales the flow up until its worst cut lets enough out.
  std::optional<Total> Certify(const std::vector<Cut>& cuts) const {
    Total bound = cost_ / unit_;
    for (const Cut& cut : cuts) {
      if (cut.outflow == 0 || cost_ / cut.outflow > kHugeTotal / cut.weight)
        return std::nullopt;
      bound =
          std::max(bound, cost_ / cut.outflow * cut.weight +
                              cost_ % cut.outflow * cut.weight / cut.outflow);
    }
    return bound;
  }

  const Problem& problem_;
  const int events_;
  const std::vector<Arc> arcs_;
  std::vector<std::vector<int>> leaving_;
  std::vector<char> inside_;
  const int64_t heaviest_;
  // The flow that stands for a weight of 1.
  const int64_t unit_;
  std::vector<std::vector<int>> cuts_;
  size_t max_cuts_ = 2 * events_ + 100;
  Total cost_ = 0;
  AbandonOnThrow<ClpSimplex> owner_;
  ClpSimplex& lp_ = *owner_;
};

}  // namespace

std::unique_ptr<Circulation> Circulation::Make(const Problem& problem,
                                               const CostMatrix* matrix) {
  return std::make_unique<Relaxation>(problem, matrix);
}

}  // namespace leeway
