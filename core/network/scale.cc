#include "core/network/scale.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace leeway {
namespace {

constexpr auto kPowersOfTen = [] {
  std::array<double, Scale::kMaxDigits + 1> powers{1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

constexpr Tick kShortMantissa = 1'000'000'000'000;

struct Decimal {
  Tick mantissa;
  int digits;
};

// The short decimal that `value` stands for, if there is one.
std::optional<Decimal> AsDecimal(double value) {
  constexpr double kFewUlps = 4 * std::numeric_limits<double>::epsilon();
  if (std::abs(value) > static_cast<double>(kMaxTick)) return std::nullopt;
  const auto whole = static_cast<Tick>(value);
  if (static_cast<double>(whole) == value) return Decimal{whole, 0};
  for (int digits = 0; digits <= Scale::kMaxDigits; ++digits) {
    const double mantissa = std::nearbyint(value * kPowersOfTen[digits]);
    if (std::abs(mantissa) >= 1e15) break;
    const double error = std::abs(mantissa / kPowersOfTen[digits] - value);
    // Among long decimals a near miss is chance, and snapping could tighten.
    if (error == 0 || (std::abs(mantissa) < kShortMantissa &&
                       error <= kFewUlps * std::abs(value))) {
      return Decimal{static_cast<Tick>(mantissa), digits};
    }
  }
  return std::nullopt;
}

}  // namespace

Scale::Scale(int digits)
    : digits_(digits), ticks_per_unit_(kPowersOfTen[digits]) {}

std::optional<Tick> Scale::ExactDecimal(double value) const {
  const std::optional<Decimal> decimal = AsDecimal(value);
  if (!decimal || decimal->digits > digits_) return std::nullopt;
  if (decimal->mantissa == 0) return 0;
  return decimal->mantissa *
         static_cast<Tick>(kPowersOfTen[digits_ - decimal->digits]);
}

Tick Scale::Floor(double value) const {
  if (const std::optional<Tick> exact = Exact(value)) return *exact;
  const double product = value * ticks_per_unit_;
  const double floor = std::floor(product);
  // The product may itself have been rounded up to a whole number.
  const bool overshot =
      floor == product && std::fma(value, ticks_per_unit_, -product) < 0;
  return static_cast<Tick>(floor) - (overshot ? 1 : 0);
}

double Scale::ToDouble(Total total, const Scale& weights) const {
  const int digits = digits_ + weights.digits_;
  if (digits <= kMaxDigits && total <= kMaxTick && total >= -kMaxTick) {
    return static_cast<double>(total) / kPowersOfTen[digits];
  }
  return static_cast<double>(static_cast<long double>(total) / ticks_per_unit_ /
                             weights.ticks_per_unit_);
}

void ScaleChooser::Add(double value) {
  largest_ = std::max(largest_, std::abs(value));
  if (largest_ <= static_cast<double>(kMaxTick) &&
      static_cast<double>(static_cast<Tick>(value)) == value)
    return;
  if (const std::optional<Decimal> decimal = AsDecimal(value)) {
    digits_ = std::max(digits_, decimal->digits);
    if (std::abs(decimal->mantissa) < kShortMantissa) {
      short_digits_ = std::max(short_digits_, decimal->digits);
    }
  } else {
    largest_inexact_ = std::max(largest_inexact_, std::abs(value));
  }
}

std::optional<Scale> ScaleChooser::Choose(double longest_path,
                                          Tick max_ticks) const {
  int digits = digits_;
  if (largest_inexact_ > 0) {
    // Coarse enough to absorb the error of the sums that made such numbers.
    digits = std::max(short_digits_, 9);
    while (digits < Scale::kMaxDigits &&
           largest_inexact_ * kPowersOfTen[digits] < 1e11) {
      ++digits;
    }
  }
  for (; digits >= 0; --digits) {
    if (largest_ * kPowersOfTen[digits] <= static_cast<double>(max_ticks) &&
        longest_path * kPowersOfTen[digits] <=
            static_cast<double>(kMaxPathLength)) {
      return Scale(digits);
    }
  }
  return std::nullopt;
}

}  // namespace leeway
