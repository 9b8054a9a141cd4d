// Conversion between the API's doubles and the core's ticks.
//
// A tick is 10^-digits. A double that is a decimal of at most 15 digits (0.1),
// or a few ulps off one of at most 12 (0.1 + 0.2), counts as that decimal. Any
// other (1/3) is rounded in the direction that the caller names.

#ifndef LEEWAY_CORE_NETWORK_SCALE_H_
#define LEEWAY_CORE_NETWORK_SCALE_H_

#include <optional>

#include "core/base/ticks.h"

namespace leeway {

class Scale {
 public:
  // 10^22 is the last power of ten that is an exact double.
  static constexpr int kMaxDigits = 22;

  Scale() = default;
  explicit Scale(int digits);

  int digits() const { return digits_; }
  double resolution() const { return 1 / ticks_per_unit_; }

  // These three need |value| / resolution() <= kMaxTick.
  std::optional<Tick> Exact(double value) const {
    const auto whole = static_cast<Tick>(value);
    return digits_ == 0 && static_cast<double>(whole) == value
               ? whole
               : ExactDecimal(value);
  }
  Tick Floor(double value) const;
  Tick Ceil(double value) const { return -Floor(-value); }

  double ToDouble(Tick ticks) const {
    return static_cast<double>(ticks) / ticks_per_unit_;
  }

  // For a total whose weights are on the scale `weights`.
  double ToDouble(Total total, const Scale& weights) const;

 private:
  std::optional<Tick> ExactDecimal(double value) const;

  int digits_ = 0;
  double ticks_per_unit_ = 1;
};

// Converts totals back into the API's numbers.
struct Units {
  double operator()(Total total) const {
    return time.ToDouble(total * weight_step, weight);
  }

  Scale time;
  Scale weight;
  // The weights' common divisor; without it, equal weights are all 1.
  int64_t weight_step = 1;
};

// Finds the coarsest scale that holds a set of finite numbers.
class ScaleChooser {
 public:
  void Add(double value);

  // The largest magnitude so far.
  double largest() const { return largest_; }

  // The scale keeps every number within `max_ticks`, and `longest_path` within
  // kMaxPathLength. Nothing if even whole units are too fine for that.
  std::optional<Scale> Choose(double longest_path = 0,
                              Tick max_ticks = kMaxTick) const;

 private:
  int digits_ = 0;
  int short_digits_ = 0;  // Of the decimals too short to be chance.
  double largest_ = 0;
  double largest_inexact_ = 0;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_NETWORK_SCALE_H_
