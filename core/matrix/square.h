#ifndef LEEWAY_CORE_MATRIX_SQUARE_H_
#define LEEWAY_CORE_MATRIX_SQUARE_H_

#include <cstddef>
#include <new>
#include <vector>

#include "core/matrix/kernels.h"

namespace leeway {

// Rows that start on a cache line keep vector loads from straddling two.
template <typename T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  CacheLineAllocator() = default;
  template <typename U>
  explicit CacheLineAllocator(const CacheLineAllocator<U>& /*other*/) {}

  T* allocate(size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), kAlignment));
  }
  void deallocate(T* items, size_t /*count*/) {
    ::operator delete(items, kAlignment);
  }
  bool operator==(const CacheLineAllocator&) const = default;
};

template <typename T>
using Row = std::vector<T, CacheLineAllocator<T>>;

inline int PaddedSize(int size) {
  return (size + kRowAlign - 1) / kRowAlign * kRowAlign;
}

// A square matrix whose rows are padded with zeros for the kernels.
template <typename Cost>
class Square {
 public:
  Square() = default;
  explicit Square(int size)
      : stride_(PaddedSize(size)),
        cells_(static_cast<size_t>(stride_) * size) {}

  bool empty() const { return cells_.empty(); }
  int stride() const { return stride_; }
  Cost* operator[](int row) {
    return cells_.data() + static_cast<size_t>(stride_) * row;
  }
  const Cost* operator[](int row) const {
    return cells_.data() + static_cast<size_t>(stride_) * row;
  }

 private:
  int stride_ = 0;
  Row<Cost> cells_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_MATRIX_SQUARE_H_
