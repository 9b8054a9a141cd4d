// A validated network in ticks, and the way back from arcs to what the caller
// wrote.

#ifndef LEEWAY_CORE_ENGINE_MODEL_H_
#define LEEWAY_CORE_ENGINE_MODEL_H_

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/engine/event_index.h"
#include "core/network/graph.h"
#include "core/network/scale.h"

namespace leeway {

struct FixedTime {
  int event;
  double time;
};

// Refers to the message, which must outlive it.
struct Model {
  // `horizon`, if not null, replaces the network's; `horizon_field` names it.
  static absl::StatusOr<Model> Build(const v1::Network& network,
                                     const v1::Horizon* horizon,
                                     std::string_view horizon_field,
                                     const Limits& limits, Monitor& monitor);

  // Adds bounds for these times, on a finer scale if they need one.
  absl::Status Fix(std::span<const FixedTime> times);

  bool consistent() const { return conflict.empty(); }
  v1::Precision precision() const;

  const v1::Network* network = nullptr;
  EventIndex events;
  // With a factor worked out into an end.
  std::optional<v1::Horizon> horizon;
  Scale scale;
  bool rounded = false;
  // No simple path is longer, in the caller's units.
  double longest_path = 0;

  // The constraints' arcs, each one's max before its min; then two per event
  // for the horizon; then two per fixed time.
  Graph graph;
  std::vector<int> constraint_of_arc;
  int first_fixed_arc = 0;
  std::vector<Tick> min_widths;

  // Check sets one of the two: a schedule, or the arcs of a minimal conflict.
  absl::Status Check(Monitor& monitor);
  std::vector<Tick> schedule;
  std::vector<int> conflict;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_MODEL_H_
