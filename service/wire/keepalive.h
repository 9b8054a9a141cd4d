// The keepalive of both ends. The Java and C# clients use the same values.

#ifndef LEEWAY_SERVICE_WIRE_KEEPALIVE_H_
#define LEEWAY_SERVICE_WIRE_KEEPALIVE_H_

namespace leeway::wire {

inline constexpr int kPingIntervalMs = 30'000;
inline constexpr int kPingTimeoutMs = 20'000;
// The server hangs up on a client that pings more often than this.
inline constexpr int kShortestPingIntervalMs = 10'000;

}  // namespace leeway::wire

#endif  // LEEWAY_SERVICE_WIRE_KEEPALIVE_H_
