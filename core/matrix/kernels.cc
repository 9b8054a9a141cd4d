#include "core/matrix/kernels.h"

#include <limits>

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)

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
void Through(Cost* row, const Cost* via, Cost offset, int count) {
  const Tag<Cost> tag;
  const auto shift = hn::Set(tag, offset);
  for (int j = 0; j < count; j += static_cast<int>(hn::Lanes(tag))) {
    const auto length = hn::Add(shift, hn::LoadU(tag, via + j));
    hn::StoreU(hn::Min(hn::LoadU(tag, row + j), length), tag, row + j);
  }
}

template <typename Cost>
int Select(Cost* distance, const Cost* row, const Cost* price, Cost offset,
           int count) {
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
Cost Least(const Cost* row, const Cost* price, int count) {
  const Tag<Cost> tag;
  auto least = hn::Set(tag, std::numeric_limits<Cost>::max());
  for (int j = 0; j < count; j += static_cast<int>(hn::Lanes(tag))) {
    least = hn::Min(
        least, hn::Sub(hn::LoadU(tag, row + j), hn::LoadU(tag, price + j)));
  }
  return hn::GetLane(hn::MinOfLanes(tag, least));
}

template <typename Cost>
Kernels<Cost> Compiled() {
  return {Through<Cost>, Select<Cost>, Least<Cost>};
}

}  // namespace HWY_NAMESPACE
}  // namespace leeway
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace leeway {

// Highway's own dispatch lives in a shared library that takes longer to load
// than a small network takes to solve.
template <typename Cost>
Kernels<Cost> BestKernels() {
#if HWY_ARCH_X86 && (HWY_TARGETS & HWY_AVX3)
  if (__builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq")) {
    return N_AVX3::Compiled<Cost>();
  }
#endif
#if HWY_ARCH_X86 && (HWY_TARGETS & HWY_AVX2)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
    return N_AVX2::Compiled<Cost>();
#endif
  return PortableKernels<Cost>();
}

template <typename Cost>
Kernels<Cost> PortableKernels() {
  return HWY_STATIC_DISPATCH(Compiled)<Cost>();
}

template Kernels<int32_t> BestKernels();
template Kernels<int64_t> BestKernels();
template Kernels<int32_t> PortableKernels();
template Kernels<int64_t> PortableKernels();

}  // namespace leeway
#endif
