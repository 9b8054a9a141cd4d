#ifndef LEEWAY_CORE_BASE_PARALLEL_H_
#define LEEWAY_CORE_BASE_PARALLEL_H_

#include <functional>

namespace leeway {

// The number of cores that this process may run on.
int AvailableCores();

// Runs task(0) to task(count - 1) on up to `threads` threads, the caller's
// among them; 0 means one per core. An exception from a task is rethrown here
// once all threads have ended.
void ParallelFor(int count, int threads, const std::function<void(int)>& task);

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_PARALLEL_H_
