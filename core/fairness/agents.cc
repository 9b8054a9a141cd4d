#include "core/fairness/agents.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/base/abandon.h"
#include "core/base/error.h"

namespace leeway {
namespace {

class Interrupter : public ClpEventHandler {
 public:
  explicit Interrupter(Monitor& monitor) : monitor_(&monitor) {}

  int event(Event which) override {
    constexpr int kStop = 0;
    constexpr int kGoOn = -1;
    return which == endOfIteration && monitor_->ShouldStop() ? kStop : kGoOn;
  }
  ClpEventHandler* clone() const override { return new Interrupter(*this); }

 private:
  Monitor* monitor_;
};

// Rows in the form that Clp takes.
struct Rows {
  void Add(int column, double factor) {
    columns.push_back(column);
    factors.push_back(factor);
  }
  void End(double min, double max) {
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    mins.push_back(min);
    maxes.push_back(max);
  }
  void AppendTo(ClpSimplex& lp) const {
    lp.addRows(static_cast<int>(mins.size()), mins.data(), maxes.data(),
               starts.data(), columns.data(), factors.data());
  }

  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> columns;
  std::vector<double> factors;
  std::vector<double> mins;
  std::vector<double> maxes;
};

// The columns are each kept event's start and end, counted from its earliest
// time; each agent's total; and the level. Row i holds agent i to the level.
class Program {
 public:
  Program(const Problem& problem, const Windows& feasible,
          const std::vector<int>& agents, Tick step, Monitor& monitor)
      : problem_(problem),
        monitor_(monitor),
        arcs_(problem, feasible),
        fair_{feasible},
        agent_count_(*std::max_element(agents.begin(), agents.end()) + 1),
        start_columns_(problem.size()),
        unit_(static_cast<double>(step)) {
    // Clp's tolerances are absolute, and suit numbers up to about this.
    constexpr double kLargest = 1e6;
    for (int event = 1; event < problem.size(); ++event) {
      if (!feasible.kept[event]) continue;
      start_columns_[event] = 2 * static_cast<int>(kept_.size());
      kept_.push_back(event);
      while (Units(problem.ranges.width(event)) > kLargest) unit_ *= 2;
    }
    lp_.setLogLevel(0);
    lp_.setPrimalTolerance(1e-9);
    const Interrupter interrupter(monitor);
    lp_.passInEventHandler(&interrupter);
    AddColumns();
    AddOwnRows(agents);
    AddArcRows();
  }

  absl::Status Solve() {
    std::vector<int> rising(agent_count_);
    std::iota(rising.begin(), rising.end(), 0);
    while (!rising.empty()) {
      monitor_.SetFraction(1 -
                           static_cast<double>(rising.size()) / agent_count_);
      LEEWAY_RETURN_IF_ERROR(Optimize(/*primal=*/true));
      for (ReadWindows(); arcs_.AddBroken(fair_.windows); ReadWindows()) {
        AddArcRows();
        LEEWAY_RETURN_IF_ERROR(Optimize(/*primal=*/false));
      }
      HoldBlocked(rising);
    }
    return absl::OkStatus();
  }

  KeptArcs& arcs() { return arcs_; }
  const FairWindows& fair() const { return fair_; }

 private:
  int TotalColumn(int agent) const {
    return 2 * static_cast<int>(kept_.size()) + agent;
  }
  int LevelColumn() const { return TotalColumn(agent_count_); }
  double Units(Tick ticks) const { return static_cast<double>(ticks) / unit_; }

  void AddColumns() {
    lp_.resize(0, LevelColumn() + 1);
    for (const int event : kept_) {
      const double room = Units(problem_.ranges.width(event));
      lp_.setColumnBounds(start_columns_[event], 0, room);
      lp_.setColumnBounds(start_columns_[event] + 1, 0, room);
    }
    lp_.setObjectiveCoefficient(LevelColumn(), -1);
  }

  void AddOwnRows(const std::vector<int>& agents) {
    Rows rows;
    std::vector<std::vector<int>> members(agent_count_);
    int64_t heaviest = 1;
    for (const int event : kept_) {
      if (problem_.weights[event] > 0) members[agents[event]].push_back(event);
      heaviest = std::max(heaviest, problem_.weights[event]);
    }
    for (int agent = 0; agent < agent_count_; ++agent) {
      rows.Add(TotalColumn(agent), 1);
      rows.Add(LevelColumn(), -1);
      rows.End(0, COIN_DBL_MAX);
    }
    const double middle = std::sqrt(static_cast<double>(heaviest));
    for (int agent = 0; agent < agent_count_; ++agent) {
      for (const int event : members[agent]) {
        const double weight = static_cast<double>(problem_.weights[event]);
        rows.Add(start_columns_[event], -weight / middle);
        rows.Add(start_columns_[event] + 1, weight / middle);
      }
      rows.Add(TotalColumn(agent), -1);
      rows.End(0, COIN_DBL_MAX);
    }
    for (const int event : kept_) {
      rows.Add(start_columns_[event], -1);
      rows.Add(start_columns_[event] + 1, 1);
      rows.End(Units(problem_.min_widths[event]), COIN_DBL_MAX);
    }
    rows.AppendTo(lp_);
  }

  void AddArcRows() {
    const std::vector<Tick>& earliest = problem_.ranges.earliest;
    Rows rows;
    for (; arc_rows_ < arcs_.arcs().size(); ++arc_rows_) {
      const auto [from, to, length] = arcs_.arcs()[arc_rows_];
      rows.Add(start_columns_[from], -1);
      rows.Add(start_columns_[to] + 1, 1);
      rows.End(-COIN_DBL_MAX, Units(length + earliest[from] - earliest[to]));
    }
    rows.AppendTo(lp_);
  }

  // The program always has an optimum, but the levels held so far may be a hair
  // too high for Clp to find it.
  absl::Status Optimize(bool primal) {
    for (const double give : {1e-12, 1e-10, 1e-8, 1e-6}) {
      if (monitor_.ShouldStop()) break;
      primal ? lp_.primal() : lp_.dual();
      if (lp_.isProvenOptimal()) return absl::OkStatus();
      for (int agent = 0; agent < agent_count_; ++agent) {
        const int column = TotalColumn(agent);
        lp_.setColumnLower(column, lp_.getColLower()[column] * (1 - give));
      }
      primal = !primal;
    }
    if (monitor_.stopped()) return monitor_.StopStatus();
    return MakeError(absl::StatusCode::kInternal, "SOLVER_FAILED",
                     "options.fairness",
                     "the linear program for the agents' shares is numerically "
                     "too hard; use weights and bounds of more similar size");
  }

  void ReadWindows() {
    fair_.rounded = false;
    const auto read = [&](int event, int column) {
      const double exact = lp_.getColSolution()[column] * unit_;
      // Off the middle, where exact answers often lie and noise would decide.
      const double ticks = std::floor(exact + 0.4913);
      fair_.rounded |= std::abs(exact - ticks) > 0.01;
      return problem_.ranges.earliest[event] +
             std::clamp<Tick>(static_cast<Tick>(ticks), 0,
                              problem_.ranges.width(event));
    };
    for (const int event : kept_) {
      fair_.windows.start[event] = read(event, start_columns_[event]);
      fair_.windows.end[event] = read(event, start_columns_[event] + 1);
    }
  }

  // The duals of the rising agents add up to 1.
  void HoldBlocked(std::vector<int>& rising) {
    const double level = lp_.getColSolution()[LevelColumn()];
    const auto dual = [&](int agent) {
      return std::abs(lp_.getRowPrice()[agent]);
    };
    double threshold = 0;
    for (const int agent : rising) threshold = std::max(threshold, dual(agent));
    threshold *= 1e-4;
    std::erase_if(rising, [&](int agent) {
      if (dual(agent) < threshold) return false;
      lp_.setColumnLower(TotalColumn(agent), level);
      lp_.setRowLower(agent, -COIN_DBL_MAX);
      return true;
    });
  }

  const Problem& problem_;
  Monitor& monitor_;
  KeptArcs arcs_;
  size_t arc_rows_ = 0;
  FairWindows fair_;
  const int agent_count_;
  std::vector<int> kept_;
  std::vector<int> start_columns_;
  double unit_;
  AbandonOnThrow<ClpSimplex> owner_;
  ClpSimplex& lp_ = *owner_;
};

}  // namespace

absl::StatusOr<FairWindows> LevelAgents(const Problem& problem,
                                        const Windows& feasible,
                                        const std::vector<int>& agents,
                                        Tick step, Monitor& monitor) {
  if (feasible.KeptCount() == 0) return FairWindows{feasible};
  Program program(problem, feasible, agents, step, monitor);
  LEEWAY_RETURN_IF_ERROR(program.Solve());
  const Windows& windows = program.fair().windows;
  bool holds = std::ranges::all_of(program.arcs().arcs(), [&](const Arc& arc) {
    return windows.end[arc.to] - windows.start[arc.from] <= arc.length;
  });
  std::vector<Tick> widths(problem.size());
  for (int event = 1; event < problem.size(); ++event) {
    if (!windows.kept[event]) continue;
    widths[event] = windows.end[event] - windows.start[event];
    holds &= widths[event] >= problem.min_widths[event];
  }
  if (holds) return program.fair();
  std::optional<FairWindows> cut =
      LevelWidths(problem, feasible, widths, program.arcs(), monitor);
  if (!cut) return monitor.StopStatus();
  cut->rounded = true;
  return *std::move(cut);
}

}  // namespace leeway
