#ifndef LEEWAY_BENCHMARKS_CALLS_TIMING_H_
#define LEEWAY_BENCHMARKS_CALLS_TIMING_H_

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <vector>

// Repeats `call` for a second, and prints its median wall time in microseconds.
template <typename Call>
void Report(const char* client, int events, bool best, const Call& call) {
  using Clock = std::chrono::steady_clock;
  std::vector<std::chrono::duration<double, std::micro>> times;
  const auto end = Clock::now() + std::chrono::seconds(1);
  while (Clock::now() < end || times.size() < 3) {
    const auto start = Clock::now();
    call();
    times.emplace_back(Clock::now() - start);
  }
  std::ranges::sort(times);
  std::cout << client << " " << events << (best ? " best " : " concurrent ")
            << std::lround(times[times.size() / 2].count()) << "\n";
}

#endif  // LEEWAY_BENCHMARKS_CALLS_TIMING_H_
