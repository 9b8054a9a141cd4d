#include "core/matrix/kernels.h"

#include <limits>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/matrix/kernels.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace leeway {
namespace HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <typename Cost>
using Tag = hn::CappedTag<Cost, kRowAlign>;

template <typename Cost>
HWY_INLINE void Through(Cost* row, const Cost* via, Cost offset, int count) {
  const Tag<Cost> tag;
  const auto shift = hn::Set(tag, offset);
  for (int j = 0; j < count; j += static_cast<int>(hn::Lanes(tag))) {
    const auto length = hn::Add(shift, hn::LoadU(tag, via + j));
    hn::StoreU(hn::Min(hn::LoadU(tag, row + j), length), tag, row + j);
  }
}

template <typename Cost>
HWY_INLINE int Select(Cost* distance, const Cost* row, const Cost* price,
                      Cost offset, int count) {
  const Tag<Cost> tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  const auto shift = hn::Set(tag, offset);
  auto least = hn::Set(tag, std::numeric_limits<Cost>::max());
  for (int j = 0; j < count; j += lanes) {
    const auto reduced =
        hn::Sub(hn::LoadU(tag, row + j), hn::LoadU(tag, price + j));
    const auto relaxed =
        hn::Min(hn::LoadU(tag, distance + j), hn::Add(shift, reduced));
    hn::StoreU(relaxed, tag, distance + j);
    least = hn::Min(least, relaxed);
  }
  least = hn::MinOfLanes(tag, least);
  for (int j = 0;; j += lanes) {
    const auto equal = hn::Eq(hn::LoadU(tag, distance + j), least);
    if (!hn::AllFalse(tag, equal))
      return j + static_cast<int>(hn::FindFirstTrue(tag, equal));
  }
}

template <typename Cost>
HWY_INLINE Cost Least(const Cost* row, const Cost* price, int count) {
  const Tag<Cost> tag;
  auto least = hn::Set(tag, std::numeric_limits<Cost>::max());
  for (int j = 0; j < count; j += static_cast<int>(hn::Lanes(tag))) {
    least = hn::Min(
        least, hn::Sub(hn::LoadU(tag, row + j), hn::LoadU(tag, price + j)));
  }
  return hn::GetLane(hn::MinOfLanes(tag, least));
}

// Highway dispatches plain functions only.
void Through32(int32_t* row, const int32_t* via, int32_t offset, int count) {
  Through(row, via, offset, count);
}
void Through64(int64_t* row, const int64_t* via, int64_t offset, int count) {
  Through(row, via, offset, count);
}
int Select32(int32_t* distance, const int32_t* row, const int32_t* price,
             int32_t offset, int count) {
  return Select(distance, row, price, offset, count);
}
int Select64(int64_t* distance, const int64_t* row, const int64_t* price,
             int64_t offset, int count) {
  return Select(distance, row, price, offset, count);
}
int32_t Least32(const int32_t* row, const int32_t* price, int count) {
  return Least(row, price, count);
}
int64_t Least64(const int64_t* row, const int64_t* price, int count) {
  return Least(row, price, count);
}

}  // namespace HWY_NAMESPACE
}  // namespace leeway
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace leeway {

HWY_EXPORT(Through32);
HWY_EXPORT(Through64);
HWY_EXPORT(Select32);
HWY_EXPORT(Select64);
HWY_EXPORT(Least32);
HWY_EXPORT(Least64);

void RelaxThrough(int32_t* row, const int32_t* via, int32_t offset, int count) {
  HWY_DYNAMIC_DISPATCH(Through32)(row, via, offset, count);
}

void RelaxThrough(int64_t* row, const int64_t* via, int64_t offset, int count) {
  HWY_DYNAMIC_DISPATCH(Through64)(row, via, offset, count);
}

int RelaxAndSelect(int32_t* distance, const int32_t* row, const int32_t* price,
                   int32_t offset, int count) {
  return HWY_DYNAMIC_DISPATCH(Select32)(distance, row, price, offset, count);
}

int RelaxAndSelect(int64_t* distance, const int64_t* row, const int64_t* price,
                   int64_t offset, int count) {
  return HWY_DYNAMIC_DISPATCH(Select64)(distance, row, price, offset, count);
}

int32_t LeastReduced(const int32_t* row, const int32_t* price, int count) {
  return HWY_DYNAMIC_DISPATCH(Least32)(row, price, count);
}

int64_t LeastReduced(const int64_t* row, const int64_t* price, int count) {
  return HWY_DYNAMIC_DISPATCH(Least64)(row, price, count);
}

}  // namespace leeway
#endif
