// Writes numbers as the engine holds them. A network that is handed on must do
// so: read back on another scale, 1/3 would round differently and might no
// longer fit the windows.

#ifndef LEEWAY_CORE_ENGINE_ROUNDING_H_
#define LEEWAY_CORE_ENGINE_ROUNDING_H_

#include "core/network/scale.h"
#include "leeway/v1/network.pb.h"

namespace leeway {

// Each leaves alone the numbers that are whole ticks.
void RoundOutward(const Scale& scale, v1::Constraint& constraint);
void RoundOutward(const Scale& scale, v1::Event& event);
void RoundOutward(const Scale& scale, v1::Horizon& horizon);
void RoundOutward(const Scale& scale, v1::Network& network);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_ROUNDING_H_
