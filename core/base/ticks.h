// The core's numbers. It computes in integers, so nothing depends on a
// tolerance.

#ifndef LEEWAY_CORE_BASE_TICKS_H_
#define LEEWAY_CORE_BASE_TICKS_H_

#include <cstdint>

namespace leeway {

// A time or a gap, in units of the network's resolution.
using Tick = int64_t;

// A sum of weights times ticks.
__extension__ using Total = __int128;

// No bound, earliest time or latest time is larger, so each is an exact double.
inline constexpr Tick kMaxTick = Tick{1} << 53;

// No path is longer, which leaves room to add several of them.
inline constexpr Tick kMaxPathLength = Tick{1} << 59;

// Stands for a missing path.
inline constexpr Tick kUnbounded = Tick{1} << 62;

// Above every total.
inline constexpr Total kHugeTotal = Total{1} << 125;

// Events are numbered from the origin.
inline constexpr int kOrigin = 0;

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_TICKS_H_
