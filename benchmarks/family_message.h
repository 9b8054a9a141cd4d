#ifndef LEEWAY_BENCHMARKS_FAMILY_MESSAGE_H_
#define LEEWAY_BENCHMARKS_FAMILY_MESSAGE_H_

#include <string>

#include "benchmarks/families.h"
#include "leeway/v1/network.pb.h"

namespace leeway {

// The network that leeway-generate prints.
inline v1::Network ToMessage(const GeneratedNetwork& generated) {
  const auto name = [](int event) { return "e" + std::to_string(event); };
  v1::Network network;
  network.mutable_horizon()->set_end(static_cast<double>(generated.horizon));
  for (int event = 1; event < generated.size; ++event) {
    v1::Event& entry = *network.add_events();
    entry.set_name(name(event));
    if (const int size = generated.events_per_agent; size > 0)
      entry.set_agent("a" + std::to_string((event - 1) / size));
  }
  for (const auto& [source, target, min, max] : generated.gaps) {
    v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source(name(source));
    constraint.set_target(name(target));
    constraint.set_min(static_cast<double>(min));
    if (max != kUnbounded) constraint.set_max(static_cast<double>(max));
  }
  return network;
}

}  // namespace leeway

#endif  // LEEWAY_BENCHMARKS_FAMILY_MESSAGE_H_
