#include "core/engine/fair_share.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/error.h"
#include "core/engine/rounding.h"
#include "core/engine/write_windows.h"
#include "core/fairness/agents.h"

namespace leeway {
namespace {

// Up to six, as far as the network's numbers leave room.
int SpareDigits(const Model& model, const Problem& problem) {
  Tick time = 0;
  for (int event = 1; event < problem.size(); ++event) {
    time = std::max(
        {time, -problem.ranges.earliest[event], problem.ranges.latest[event]});
  }
  Tick bound = 0;
  for (const Arc& arc : problem.graph.arcs())
    bound = std::max(bound, std::abs(arc.length));
  const double most =
      std::min({kRoomyTicks / static_cast<double>(time + 1),
                kMaxDecimalTicks / static_cast<double>(bound + 1),
                kPathRoom * kRoomyTicks /
                    (model.longest_path / model.scale.resolution() + 1)});
  int digits = std::min(6, Scale::kMaxDigits - model.scale.digits());
  while (digits > 0 && static_cast<double>(PowerOfTen(digits)) > most) --digits;
  return digits;
}

Problem Refined(Problem problem, Tick factor) {
  std::vector<Arc> arcs = problem.graph.arcs();
  for (Arc& arc : arcs) arc.length *= factor;
  problem.graph = Graph(problem.size(), std::move(arcs));
  for (std::vector<Tick>* list :
       {&problem.ranges.earliest, &problem.ranges.latest,
        &problem.min_widths}) {
    for (Tick& ticks : *list) ticks *= factor;
  }
  return problem;
}

template <typename Change>
void ForTimes(Windows& windows, const Change& change) {
  for (size_t event = 0; event < windows.kept.size(); ++event) {
    if (!windows.kept[event]) windows.start[event] = windows.end[event] = 0;
    change(windows.start[event]);
    change(windows.end[event]);
  }
}

// Takes off the digits that no window uses, and returns how many are left.
int Coarsen(Windows& windows, int digits) {
  Tick step = PowerOfTen(digits);
  int left = 0;
  ForTimes(windows, [&](Tick time) {
    for (; time % step != 0; step /= 10) ++left;
  });
  ForTimes(windows, [&](Tick& time) { time /= step; });
  return left;
}

// Those that are 0 here can be no more in any windows.
Total SmallestAboveZero(const std::vector<Total>& shares) {
  Total smallest = 0;
  for (const Total share : shares) {
    if (share > 0 && (smallest == 0 || share < smallest)) smallest = share;
  }
  return smallest;
}

}  // namespace

absl::StatusOr<Tick> ShareFairly(v1::Fairness fairness, Model& model,
                                 Problem& problem, Units& units,
                                 Windows& windows, v1::FairShare& share,
                                 Monitor& monitor) {
  monitor.SetStage("fairness");
  const bool by_agent = fairness == v1::FAIRNESS_AGENTS;
  const std::vector<int> agents = AgentNumbers(model);
  const int spare_digits = SpareDigits(model, problem);
  const Tick step = PowerOfTen(spare_digits);
  const Problem fine = Refined(problem, step);
  Windows feasible = windows;
  ForTimes(feasible, [&](Tick& time) { time *= step; });
  std::optional<FairWindows> fair;
  if (by_agent) {
    LEEWAY_ASSIGN_OR_RETURN(fair,
                            LevelAgents(fine, feasible, agents, step, monitor));
  } else {
    KeptArcs arcs(fine, feasible);
    fair = LevelWidths(fine, feasible, {}, arcs, monitor);
    if (!fair) return monitor.StopStatus();
  }

  const int digits = Coarsen(fair->windows, spare_digits);
  const Tick factor = PowerOfTen(digits);
  if (digits > 0) problem = Refined(std::move(problem), factor);
  units.time = model.scale = Scale(model.scale.digits() + digits);
  model.rounded |= fair->rounded;
  const Total unfair_value = windows.value * factor;
  windows = std::move(fair->windows);
  windows.value = 0;
  std::vector<Total> shares(problem.size());
  for (int event = 1; event < problem.size(); ++event) {
    const Total width = windows.end[event] - windows.start[event];
    const Total worth = problem.weights[event] * width;
    windows.value += worth;
    shares[by_agent ? agents[event] : event] += by_agent ? worth : width;
  }
  // A search that was cut short may have left less than the fair total.
  const Total best_value = std::max(unfair_value, windows.value);
  const Total smallest = SmallestAboveZero(shares);
  share.set_fairness(fairness);
  share.set_unfair_value(units(best_value));
  share.set_cost(units(best_value - windows.value));
  share.set_smallest_share(by_agent ? units(smallest)
                                    : units.time.ToDouble(smallest, Scale()));
  return factor;
}

}  // namespace leeway
