#include "core/decoupling/polish.h"

#include <algorithm>
#include <utility>

#include "core/network/consistency.h"

namespace leeway {
namespace {

struct Part {
  // Its events' numbers in the whole; arcs use positions in this list.
  std::vector<int> events = {kOrigin};
  std::vector<Arc> arcs;
};

std::vector<Part> Split(const Problem& problem, const std::vector<int>& party,
                        const Ranges& bounds) {
  std::vector<Part> parts(*std::max_element(party.begin(), party.end()) + 1);
  std::vector<int> position(problem.size());
  for (int event = 1; event < problem.size(); ++event) {
    Part& part = parts[party[event]];
    position[event] = static_cast<int>(part.events.size());
    part.events.push_back(event);
    if (bounds.latest[event] != kUnbounded)
      part.arcs.push_back({kOrigin, position[event], bounds.latest[event]});
    if (bounds.earliest[event] != -kUnbounded)
      part.arcs.push_back({position[event], kOrigin, -bounds.earliest[event]});
  }
  for (const auto [from, to, length] : problem.graph.arcs()) {
    const int owner = party[from == kOrigin ? to : from];
    if (from != to && (to == kOrigin || party[to] == owner))
      parts[owner].arcs.push_back({position[from], position[to], length});
  }
  return parts;
}

std::optional<Problem> Pose(const Problem& whole, Part& part,
                            Monitor& monitor) {
  Graph graph(static_cast<int>(part.events.size()), std::move(part.arcs));
  const absl::StatusOr<Consistency> check = CheckConsistency(graph, monitor);
  if (!check.ok()) return std::nullopt;
  absl::StatusOr<Ranges> ranges =
      ComputeRanges(graph, check->schedule, monitor);
  if (!ranges.ok()) return std::nullopt;
  Problem problem(std::move(graph), *std::move(ranges));
  for (int i = 1; i < problem.size(); ++i) {
    problem.weights[i] = whole.weights[part.events[i]];
    problem.min_widths[i] = whole.min_widths[part.events[i]];
    problem.required[i] = whole.required[part.events[i]];
  }
  return problem;
}

}  // namespace

void PolishParts(const Problem& problem, const std::vector<int>& party,
                 const Ranges& bounds, const PartSolver& solve,
                 Monitor& monitor, Windows& windows) {
  std::vector<Part> parts = Split(problem, party, bounds);
  // A single part is the whole, which has been searched.
  if (parts.size() < 2) return;
  for (Part& part : parts) {
    Total value = 0;
    bool can_drop = false;
    for (const int event : part.events) {
      can_drop |= event != kOrigin && !problem.required[event];
      if (!windows.kept[event]) continue;
      value += Total{problem.weights[event]} *
               (windows.end[event] - windows.start[event]);
    }
    if (!can_drop) continue;
    const std::optional<Problem> own = Pose(problem, part, monitor);
    const std::optional<Windows> found = own ? solve(*own) : std::nullopt;
    if (found && found->value > value) {
      windows.value += found->value - value;
      for (int i = 1; i < own->size(); ++i) {
        windows.kept[part.events[i]] = found->kept[i];
        windows.start[part.events[i]] = found->start[i];
        windows.end[part.events[i]] = found->end[i];
      }
    }
    if (monitor.ShouldStop()) return;
  }
}

}  // namespace leeway
