// The vector loops over matrix rows. Each is compiled for several instruction
// sets, and the processor picks at run time. Counts are multiples of kRowAlign.

#ifndef LEEWAY_CORE_MATRIX_KERNELS_H_
#define LEEWAY_CORE_MATRIX_KERNELS_H_

#include <cstdint>

namespace leeway {

inline constexpr int kRowAlign = 16;

template <typename Cost>
struct Kernels {
  // row[j] = min(row[j], offset + via[j]).
  void (*relax_through)(Cost* row, const Cost* via, Cost offset, int count);

  // distance[j] = min(distance[j], offset + row[j] - price[j]). Returns the
  // first position of the least distance.
  int (*relax_and_select)(Cost* distance, const Cost* row, const Cost* price,
                          Cost offset, int count);

  // The least row[j] - price[j].
  Cost (*least_reduced)(const Cost* row, const Cost* price, int count);
};

// For int32_t and int64_t: the fastest that this processor runs, and those that
// every processor does.
template <typename Cost>
Kernels<Cost> BestKernels();
template <typename Cost>
Kernels<Cost> PortableKernels();

}  // namespace leeway

#endif  // LEEWAY_CORE_MATRIX_KERNELS_H_
