#include "core/engine/rounding.h"

#include <cmath>

namespace leeway {
namespace {

double Down(const Scale& scale, double value) {
  if (!std::isfinite(value) || scale.Exact(value)) return value;
  return scale.ToDouble(scale.Floor(value));
}

double Up(const Scale& scale, double value) {
  if (!std::isfinite(value) || scale.Exact(value)) return value;
  return scale.ToDouble(scale.Ceil(value));
}

}  // namespace

Tick PowerOfTen(int digits) {
  Tick power = 1;
  for (int i = 0; i < digits; ++i) power *= 10;
  return power;
}

void RoundOutward(const Scale& scale, v1::Constraint& constraint) {
  if (constraint.has_min()) constraint.set_min(Down(scale, constraint.min()));
  if (constraint.has_max()) constraint.set_max(Up(scale, constraint.max()));
}

void RoundOutward(const Scale& scale, v1::Event& event) {
  if (event.has_min_width())
    event.set_min_width(Down(scale, event.min_width()));
}

void RoundOutward(const Scale& scale, v1::Horizon& horizon) {
  horizon.set_start(Down(scale, horizon.start()));
  if (horizon.has_end()) horizon.set_end(Up(scale, horizon.end()));
}

void RoundOutward(const Scale& scale, v1::Network& network) {
  for (v1::Event& event : *network.mutable_events()) RoundOutward(scale, event);
  for (v1::Constraint& constraint : *network.mutable_constraints())
    RoundOutward(scale, constraint);
  if (network.has_horizon()) RoundOutward(scale, *network.mutable_horizon());
}

}  // namespace leeway
