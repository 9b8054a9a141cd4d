#include "core/engine/explain.h"

#include <algorithm>
#include <cmath>

#include "core/base/hash_map.h"
#include "core/network/shortest_paths.h"

namespace leeway {
namespace {

// Derives the rest of a conflict from its cycle.
void Summarize(double shortfall, ConstraintList& constraints,
               v1::ConflictDetail& detail) {
  detail.set_shortfall(shortfall);
  HashSet<int> seen;
  for (const v1::Bound& bound : detail.cycle()) {
    if (bound.has_constraint() &&
        seen.insert(bound.constraint_index()).second) {
      *constraints.Add() = bound.constraint();
    }
    if (bound.kind() == v1::BOUND_KIND_HORIZON_START ||
        bound.kind() == v1::BOUND_KIND_HORIZON_END) {
      detail.set_involves_horizon(true);
    }
    if (bound.kind() == v1::BOUND_KIND_MIN_WIDTH)
      detail.set_involves_min_width(true);
  }
}

}  // namespace

v1::Bound DescribeArc(const Model& model, const Graph& graph, int arc) {
  const auto [from, to, length] = graph.arcs()[arc];
  v1::Bound bound;
  bound.set_source(model.events.name(from));
  bound.set_target(model.events.name(to));
  bound.set_max(model.scale.ToDouble(length));
  if (arc >= model.first_fixed_arc) {
    bound.set_kind(v1::BOUND_KIND_FIXED_TIME);
  } else if (arc >= std::ssize(model.constraint_of_arc)) {
    bound.set_kind(from == kOrigin ? v1::BOUND_KIND_HORIZON_END
                                   : v1::BOUND_KIND_HORIZON_START);
  } else {
    const int index = model.constraint_of_arc[arc];
    const v1::Constraint& constraint = model.network->constraints(index);
    const bool first = arc == 0 || model.constraint_of_arc[arc - 1] != index;
    const bool max =
        first && constraint.has_max() && std::isfinite(constraint.max());
    bound.set_kind(max ? v1::BOUND_KIND_MAX : v1::BOUND_KIND_MIN);
    bound.set_constraint_index(index);
    *bound.mutable_constraint() = constraint;
  }
  return bound;
}

void DescribeConflict(const Model& model, ConstraintList& constraints,
                      v1::ConflictDetail& detail) {
  Tick sum = 0;
  for (const int arc : model.conflict) {
    sum += model.graph.arcs()[arc].length;
    *detail.add_cycle() = DescribeArc(model, model.graph, arc);
  }
  Summarize(model.scale.ToDouble(-sum), constraints, detail);
}

absl::Status DescribeWidthConflict(const Model& model, const Problem& problem,
                                   const std::vector<int>& ring,
                                   Monitor& monitor,
                                   ConstraintList& constraints,
                                   v1::ConflictDetail& detail) {
  Meter meter(monitor);
  ShortestPaths paths(problem.graph, problem.ranges.earliest);
  Total sum = 0;
  for (size_t i = 0; i < ring.size(); ++i) {
    const int from = ring[i];
    const int to = ring[(i + 1) % ring.size()];
    if (problem.min_widths[from] > 0) {
      v1::Bound& bound = *detail.add_cycle();
      bound.set_kind(v1::BOUND_KIND_MIN_WIDTH);
      bound.set_source(model.events.name(from));
      bound.set_target(model.events.name(from));
      bound.set_max(model.scale.ToDouble(-problem.min_widths[from]));
    }
    if (!paths.Search(kBackward, to, meter, {}, from))
      return monitor.StopStatus();
    sum += paths.distance(from) - problem.min_widths[from];
    for (int event = from; event != to;
         event = problem.graph.arcs()[paths.arc(event)].to) {
      *detail.add_cycle() = DescribeArc(model, problem.graph, paths.arc(event));
    }
  }
  Summarize(model.scale.ToDouble(-sum, Scale()), constraints, detail);
  return absl::OkStatus();
}

}  // namespace leeway
