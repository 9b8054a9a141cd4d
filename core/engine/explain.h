// Puts arcs and conflicts in the caller's words.

#ifndef LEEWAY_CORE_ENGINE_EXPLAIN_H_
#define LEEWAY_CORE_ENGINE_EXPLAIN_H_

#include <vector>

#include "core/engine/model.h"
#include "core/flow/problem.h"

namespace leeway {

using ConstraintList = google::protobuf::RepeatedPtrField<v1::Constraint>;

// `graph` is the model's, wherever it has moved.
v1::Bound DescribeArc(const Model& model, const Graph& graph, int arc);

// Describes model.conflict.
void DescribeConflict(const Model& model, ConstraintList& constraints,
                      v1::ConflictDetail& detail);

// Describes a ring of events whose minimum widths do not fit.
absl::Status DescribeWidthConflict(const Model& model, const Problem& problem,
                                   const std::vector<int>& ring,
                                   Monitor& monitor,
                                   ConstraintList& constraints,
                                   v1::ConflictDetail& detail);

// Fills the fields that all responses share. Returns whether there is more to
// say, that is, whether the network is consistent.
template <typename Response>
bool DescribeOutcome(const Model& model, Response& response) {
  *response.mutable_precision() = model.precision();
  response.set_consistent(model.consistent());
  if (!model.consistent()) {
    DescribeConflict(model, *response.mutable_conflict(),
                     *response.mutable_conflict_detail());
  }
  return model.consistent();
}

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_EXPLAIN_H_
