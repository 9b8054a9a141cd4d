#include "core/engine/event_index.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/error.h"

namespace leeway {
namespace {

constexpr double kMaxWeight = 1e9;

std::string Below(std::string_view field, const char* name) {
  return field.empty() || *name == '\0' ? std::string(field) + name
                                        : std::string(field) + "." + name;
}

absl::Status CheckCount(int64_t count, int64_t limit, const char* what,
                        std::string_view field) {
  if (count <= limit) return absl::OkStatus();
  return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED",
                   field,
                   absl::StrFormat("%s: more than %d %s, which is the limit",
                                   std::string(field), limit, what));
}

absl::Status CheckText(const std::string& text, const Limits& limits,
                       std::string_view field, const char* name) {
  if (std::ssize(text) <= limits.max_name_bytes) return absl::OkStatus();
  return CheckCount(std::ssize(text), limits.max_name_bytes, "bytes",
                    Below(field, name));
}

absl::Status CheckName(const std::string& text, const Limits& limits,
                       std::string_view field, const char* name) {
  if (!text.empty()) return CheckText(text, limits, field, name);
  return BadInput("EMPTY_NAME", Below(field, name),
                  "an event's name is required");
}

absl::Status CheckNumber(double value, std::string_view field, const char* name,
                         const char* advice = "") {
  if (std::abs(value) <= static_cast<double>(kMaxTick)) return absl::OkStatus();
  if (std::isnan(value))
    return BadInput("NOT_A_NUMBER", Below(field, name), "NaN is not a number");
  return BadInput(
      "NUMBER_OUT_OF_RANGE", Below(field, name),
      absl::StrFormat(
          "%g is out of range; numbers go up to 2^53 (about 9e15)%s", value,
          advice));
}

// `none` is the infinity that means no bound.
absl::Status CheckBound(double value, double none, std::string_view field,
                        const char* name) {
  if (value == none) return absl::OkStatus();
  return CheckNumber(
      value, field, name,
      "; leave a bound out to have none, or use a coarser unit of time");
}

// ValidateConstraint without its messages, for the loop over all of them.
bool IsValid(const v1::Constraint& constraint, const Limits& limits) {
  const auto bound = [](double value, double none) {
    return value == none || std::abs(value) <= static_cast<double>(kMaxTick);
  };
  const auto fits = [&](const std::string& text) {
    return std::ssize(text) <= limits.max_name_bytes;
  };
  return !constraint.source().empty() && !constraint.target().empty() &&
         fits(constraint.source()) && fits(constraint.target()) &&
         fits(constraint.label()) && bound(constraint.min(), -HUGE_VAL) &&
         bound(constraint.max(), HUGE_VAL);
}

}  // namespace

std::string ItemField(const std::string& list, int index) {
  return absl::StrCat(list, "[", index, "]");
}

absl::Status ValidateTime(double time, std::string_view field) {
  return CheckNumber(time, field, "");
}

absl::Status ValidateEvent(const v1::Event& event, const Limits& limits,
                           std::string_view field) {
  LEEWAY_RETURN_IF_ERROR(CheckName(event.name(), limits, field, "name"));
  LEEWAY_RETURN_IF_ERROR(CheckText(event.agent(), limits, field, "agent"));
  LEEWAY_RETURN_IF_ERROR(CheckNumber(event.weight(), field, "weight"));
  LEEWAY_RETURN_IF_ERROR(CheckNumber(event.min_width(), field, "min_width"));
  if (event.weight() < 0 || event.weight() > kMaxWeight) {
    return BadInput(
        "NUMBER_OUT_OF_RANGE", Below(field, "weight"),
        absl::StrFormat("%g is out of range; weights go from 0 to 1e9",
                        event.weight()));
  }
  if (event.min_width() < 0) {
    return BadInput("NUMBER_OUT_OF_RANGE", Below(field, "min_width"),
                    "a minimum width cannot be negative");
  }
  return absl::OkStatus();
}

absl::Status ValidateConstraint(const v1::Constraint& constraint,
                                const Limits& limits, std::string_view field) {
  LEEWAY_RETURN_IF_ERROR(
      CheckName(constraint.source(), limits, field, "source"));
  LEEWAY_RETURN_IF_ERROR(
      CheckName(constraint.target(), limits, field, "target"));
  LEEWAY_RETURN_IF_ERROR(CheckText(constraint.label(), limits, field, "label"));
  LEEWAY_RETURN_IF_ERROR(CheckBound(constraint.min(), -HUGE_VAL, field, "min"));
  return CheckBound(constraint.max(), HUGE_VAL, field, "max");
}

absl::Status ValidateHorizon(const v1::Horizon& horizon,
                             std::string_view field) {
  LEEWAY_RETURN_IF_ERROR(CheckNumber(horizon.start(), field, "start"));
  LEEWAY_RETURN_IF_ERROR(CheckNumber(horizon.end(), field, "end"));
  LEEWAY_RETURN_IF_ERROR(CheckNumber(horizon.factor(), field, "factor"));
  if (horizon.has_end() && horizon.end() < horizon.start()) {
    return BadInput("BAD_HORIZON", field,
                    "the horizon ends before it starts; for negative times "
                    "give both, as in --horizon=-50:0");
  }
  if (!horizon.has_end() && horizon.factor() <= 0) {
    return BadInput("BAD_HORIZON", field,
                    "a horizon needs an end, or a factor above 0");
  }
  return absl::OkStatus();
}

absl::StatusOr<EventIndex> EventIndex::Build(const v1::Network& network,
                                             const Limits& limits,
                                             Monitor& monitor) {
  static const auto* const default_origin = new std::string("z");
  LEEWAY_RETURN_IF_ERROR(CheckCount(network.events_size() - 1,
                                    limits.max_events, "events",
                                    "network.events"));
  LEEWAY_RETURN_IF_ERROR(CheckCount(network.constraints_size(),
                                    limits.max_constraints, "constraints",
                                    "network.constraints"));
  EventIndex index;
  index.names_ = {network.has_origin() ? &network.origin() : default_origin};
  LEEWAY_RETURN_IF_ERROR(
      CheckName(index.name(kOrigin), limits, "network", "origin"));
  index.numbers_.reserve(network.events_size() + 1);
  index.numbers_[index.name(kOrigin)] = kOrigin;
  Meter meter(monitor);
  LEEWAY_RETURN_IF_ERROR(index.Declare(network, limits, meter));
  LEEWAY_RETURN_IF_ERROR(index.Connect(network, limits, meter));
  LEEWAY_RETURN_IF_ERROR(CheckCount(index.size() - 1, limits.max_events,
                                    "events", "network.events"));
  return index;
}

absl::Status EventIndex::Declare(const v1::Network& network,
                                 const Limits& limits, Meter& meter) {
  names_.reserve(network.events_size() + 1);
  declarations_.reserve(network.events_size() + 1);
  declarations_.push_back(nullptr);
  for (int i = 0; i < network.events_size(); ++i) {
    if (meter.Spend(8)) return meter.monitor().StopStatus();
    const v1::Event& event = network.events(i);
    // The field's name is costly, so it is made only for an error.
    if (!ValidateEvent(event, limits, "").ok())
      return ValidateEvent(event, limits, ItemField("network.events", i));
    const auto [entry, added] = numbers_.try_emplace(event.name(), size());
    if (added) {
      names_.push_back(&event.name());
      declarations_.push_back(&event);
    } else if (declarations_[entry->second] != nullptr) {
      return BadInput(
          "DUPLICATE_EVENT", ItemField("network.events", i) + ".name",
          "the event " + Quoted(event.name()) + " is declared twice");
    } else if (event.min_width() > 0) {
      return BadInput("NUMBER_OUT_OF_RANGE",
                      ItemField("network.events", i) + ".min_width",
                      "the origin is fixed at 0 and can have no width");
    } else {
      declarations_[kOrigin] = &event;
    }
  }
  return absl::OkStatus();
}

absl::Status EventIndex::Connect(const v1::Network& network,
                                 const Limits& limits, Meter& meter) {
  const bool declared = !network.events().empty();
  const auto number = [&](const std::string& name) {
    const auto [entry, added] =
        numbers_.try_emplace(name, declared ? -1 : size());
    if (added && !declared) names_.push_back(&name);
    return entry->second;
  };
  ends_.reserve(network.constraints_size());
  for (int i = 0; i < network.constraints_size(); ++i) {
    if (meter.Spend(16)) return meter.monitor().StopStatus();
    const v1::Constraint& constraint = network.constraints(i);
    if (!IsValid(constraint, limits)) {
      return ValidateConstraint(constraint, limits,
                                ItemField("network.constraints", i));
    }
    const int source = number(constraint.source());
    const int target = number(constraint.target());
    if (source < 0 || target < 0) {
      return BadInput(
          "UNKNOWN_EVENT",
          ItemField("network.constraints", i) +
              (source < 0 ? ".source" : ".target"),
          "unknown event " +
              Quoted(source < 0 ? constraint.source() : constraint.target()) +
              "; declare it under events");
    }
    ends_.emplace_back(source, target);
  }
  return absl::OkStatus();
}

const v1::Event& EventIndex::declaration(int event) const {
  const bool declared = event != kOrigin && event < std::ssize(declarations_);
  return declared ? *declarations_[event] : v1::Event::default_instance();
}

absl::StatusOr<int> EventIndex::Find(std::string_view name,
                                     std::string_view field) const {
  const auto entry = numbers_.find(name);
  if (entry != numbers_.end()) return entry->second;
  return BadInput("UNKNOWN_EVENT", field,
                  "the network has no event " + Quoted(name));
}

}  // namespace leeway
