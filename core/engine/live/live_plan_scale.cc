// LivePlan's scale. It only ever gets finer, as a coarser one could not hold
// the promised windows.

#include <algorithm>

#include "absl/strings/str_format.h"
#include "core/base/error.h"
#include "core/engine/live/live_plan.h"
#include "core/engine/rounding.h"

namespace leeway {
namespace {

double MostTicks(const Scale& scale) {
  return scale.digits() == 0 ? static_cast<double>(kMaxTick) : kMaxDecimalTicks;
}

bool HasRoom(const LivePlan::Header& header, const Scale& scale, double ticks) {
  return header.largest / scale.resolution() <= ticks &&
         (header.longest_path + 2 * header.largest) / scale.resolution() <=
             kPathRoom * std::min(ticks, kMaxDecimalTicks);
}

// The digits to give `number`, but no fewer than `digits`.
int DigitsFor(double number, const LivePlan::Header& header, int digits) {
  constexpr int kInexactDigits = 9;
  constexpr int kMaxStep = 18;
  ScaleChooser chooser;
  chooser.Add(number);
  const Scale own = chooser.Choose().value_or(Scale());
  const std::optional<Tick> ticks = own.Exact(number);
  // A long decimal is more likely the result of arithmetic than meant.
  const bool meant = ticks && (own.digits() <= 3 || std::abs(*ticks) < 1e12);
  int wanted = std::min(meant ? own.digits() : kInexactDigits,
                        header.scale.digits() + kMaxStep);
  while (wanted > digits && !HasRoom(header, Scale(wanted),
                                     meant ? kMaxDecimalTicks : kRoomyTicks)) {
    --wanted;
  }
  return std::max(wanted, digits);
}

absl::Status OutOfRange(const Scale& scale, const std::string& what,
                        std::string_view field) {
  return BadInput(
      "NUMBER_OUT_OF_RANGE", field,
      absl::StrFormat("%s too large: at its resolution of %g, this live "
                      "network holds numbers up to %g. Leave out bounds that "
                      "stand for infinity, or use fewer decimals",
                      what, scale.resolution(),
                      MostTicks(scale) * scale.resolution()));
}

}  // namespace

void LivePlan::Measure(int source, int target,
                       const v1::Constraint& constraint) {
  const auto measure = [&](int from, double bound) {
    const double length = std::abs(bound);
    if (length == HUGE_VAL) return;
    if (length > header().largest) header_.Edit().largest = length;
    if (source == kOrigin || target == kOrigin ||
        length <= record(from).longest)
      return;
    header_.Edit().longest_path += length - record(from).longest;
    records_.Edit(from).longest = length;
  };
  measure(source, constraint.max());
  measure(target, constraint.min());
}

absl::Status LivePlan::FitScale(const std::vector<double>& numbers,
                                std::string_view field) {
  for (const double number : numbers) {
    if (std::isfinite(number) && std::abs(number) > header().largest)
      header_.Edit().largest = std::abs(number);
  }
  const Scale scale = header().scale;
  if (!HasRoom(header(), scale, MostTicks(scale)))
    return OutOfRange(scale, "a number, or the sum of the bounds, is", field);
  int digits = scale.digits();
  for (const double number : numbers) {
    if (std::isfinite(number) && !scale.Exact(number))
      digits = DigitsFor(number, header(), digits);
  }
  if (digits > scale.digits()) {
    header_.Edit().scale = Scale(digits);
    network_.Refine(PowerOfTen(digits - scale.digits()));
  }
  return absl::OkStatus();
}

Tick LivePlan::RoundUp(double& value) {
  if (value == HUGE_VAL) return kUnbounded;
  const Scale scale = header().scale;
  if (const std::optional<Tick> exact = scale.Exact(value)) return *exact;
  header_.Edit().rounded = true;
  const Tick ticks = scale.Ceil(value);
  value = scale.ToDouble(ticks);
  return ticks;
}

absl::Status LivePlan::CheckRanges(std::string_view field) {
  const Scale scale = header().scale;
  Tick largest = 0;
  for (const int event : network_.changed()) {
    const auto [before, after] = graph().events[event].cap;
    const Tick reach = std::max(before, after);
    if (reach > kFar / 2) {
      return BadInput(
          "UNBOUNDED_EVENTS", field,
          absl::StrFormat(
              "%s would have no %s time; bound it in the same edit, "
              "or open the network with a horizon",
              Quoted(name(event)), after > kFar / 2 ? "latest" : "earliest"));
    }
    if (reach > static_cast<Tick>(MostTicks(scale)))
      return OutOfRange(scale, "the times of " + Quoted(name(event)) + " are",
                        field);
    largest = std::max(largest, reach);
  }
  if (scale.ToDouble(largest) > header().largest)
    header_.Edit().largest = scale.ToDouble(largest);
  return absl::OkStatus();
}

}  // namespace leeway
