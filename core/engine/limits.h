#ifndef LEEWAY_CORE_ENGINE_LIMITS_H_
#define LEEWAY_CORE_ENGINE_LIMITS_H_

#include <cstdint>
#include <limits>

namespace leeway {

// What an engine accepts. A request past a size limit is RESOURCE_EXHAUSTED
// with the reason LIMIT_EXCEEDED.
struct Limits {
  int64_t max_events = 10'000'000;
  int64_t max_constraints = 50'000'000;
  // For the names of events and agents, and for labels.
  int64_t max_name_bytes = 4096;
  // For a distance matrix, and for whatever else grows with the square of the
  // number of events.
  int64_t max_matrix_bytes = int64_t{2} << 30;
  // For a file given to ReadNetwork.
  int64_t max_file_bytes = int64_t{1} << 30;
  // Past this, a call returns its best answer so far.
  double max_seconds = std::numeric_limits<double>::infinity();
  // For one call; 0 means one per core.
  int max_threads = 0;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIMITS_H_
