// Writes numbers as the engine holds them. A network that is handed on must do
// so: read back on another scale, 1/3 would round differently and might no
// longer fit the windows.

#ifndef LEEWAY_CORE_ENGINE_ROUNDING_H_
#define LEEWAY_CORE_ENGINE_ROUNDING_H_

#include "core/network/scale.h"
#include "leeway/v1/network.pb.h"

namespace leeway {

// Up to here, a count of ticks with decimals is read back as it was written.
inline constexpr double kMaxDecimalTicks = 5e14;

// Where the engine is free to choose a finer scale, it stays below this. That
// leaves a live network room for larger numbers.
inline constexpr double kRoomyTicks = 1e13;

// A path may be this many times as long as either of those.
inline constexpr double kPathRoom =
    static_cast<double>(kMaxPathLength) / kMaxDecimalTicks;

// 10^digits, for at most 18 digits.
Tick PowerOfTen(int digits);

// Each leaves alone the numbers that are whole ticks.
void RoundOutward(const Scale& scale, v1::Constraint& constraint);
void RoundOutward(const Scale& scale, v1::Event& event);
void RoundOutward(const Scale& scale, v1::Horizon& horizon);
void RoundOutward(const Scale& scale, v1::Network& network);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_ROUNDING_H_
