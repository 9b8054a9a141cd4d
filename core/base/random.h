#ifndef LEEWAY_CORE_BASE_RANDOM_H_
#define LEEWAY_CORE_BASE_RANDOM_H_

#include <cstdint>
#include <utility>
#include <vector>

namespace leeway {

// SplitMix64. The standard distributions differ between libraries, and Abseil's
// between runs; answers must not.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t Next() {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

  // From 0 to count - 1.
  int Below(int count) {
    return static_cast<int>((Next() >> 32) * count >> 32);
  }

  // Both ends included.
  int Between(int low, int high) { return low + Below(high - low + 1); }

  template <typename T>
  void Shuffle(std::vector<T>& items) {
    for (int i = static_cast<int>(items.size()); i > 1; --i) {
      std::swap(items[i - 1], items[Below(i)]);
    }
  }

 private:
  uint64_t state_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_RANDOM_H_
