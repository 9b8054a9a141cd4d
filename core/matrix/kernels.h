// The vector loops over matrix rows. Each is compiled for several instruction
// sets, and the processor picks at run time. Counts are multiples of kRowAlign.

#ifndef LEEWAY_CORE_MATRIX_KERNELS_H_
#define LEEWAY_CORE_MATRIX_KERNELS_H_

#include <cstdint>

namespace leeway {

inline constexpr int kRowAlign = 16;

// row[j] = min(row[j], offset + via[j]).
void RelaxThrough(int32_t* row, const int32_t* via, int32_t offset, int count);
void RelaxThrough(int64_t* row, const int64_t* via, int64_t offset, int count);

// distance[j] = min(distance[j], offset + row[j] - price[j]). Returns the first
// position of the least distance.
int RelaxAndSelect(int32_t* distance, const int32_t* row, const int32_t* price,
                   int32_t offset, int count);
int RelaxAndSelect(int64_t* distance, const int64_t* row, const int64_t* price,
                   int64_t offset, int count);

// The least row[j] - price[j].
int32_t LeastReduced(const int32_t* row, const int32_t* price, int count);
int64_t LeastReduced(const int64_t* row, const int64_t* price, int count);

}  // namespace leeway

#endif  // LEEWAY_CORE_MATRIX_KERNELS_H_
