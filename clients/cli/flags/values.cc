#include "clients/cli/flags/values.h"

#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "clients/cli/text/strings.h"
#include "core/base/error.h"
#include "core/formats/format_names.h"

namespace leeway::cli {
namespace {

template <typename Enum>
struct Choice {
  const char* name;
  Enum value;
};

constexpr Choice<v1::Method> kMethods[] = {
    {"best", v1::METHOD_BEST},     {"concurrent", v1::METHOD_CONCURRENT},
    {"rigid", v1::METHOD_RIGID},   {"tight", v1::METHOD_TIGHT},
    {"greedy", v1::METHOD_GREEDY}, {"subset", v1::METHOD_SUBSET}};

constexpr Choice<v1::Fairness> kFairnesses[] = {
    {"events", v1::FAIRNESS_EVENTS}, {"agents", v1::FAIRNESS_AGENTS}};

absl::Status Expected(const std::string& what, const std::string& text) {
  return absl::InvalidArgumentError("expected " + what + ", not " +
                                    Quoted(text));
}

template <typename Enum>
absl::StatusOr<Enum> Choose(std::span<const Choice<Enum>> choices,
                            const std::string& text) {
  std::string names;
  for (const Choice<Enum>& choice : choices) {
    if (text == choice.name) return choice.value;
    if (!names.empty()) names += &choice == &choices.back() ? " or " : ", ";
    names += choice.name;
  }
  return Expected(names, text);
}

std::optional<double> FiniteNumber(absl::string_view text) {
  double number = 0;
  if (!absl::SimpleAtod(text, &number) || !std::isfinite(number)) return {};
  return number;
}

}  // namespace

absl::StatusOr<std::string> ParsePath(const std::string& text) {
  if (text.empty()) return Expected("a path", text);
  return text;
}

absl::StatusOr<std::string> ParseEvent(const std::string& text) {
  if (text.empty() || ValidUtf8(text) != text) {
    return Expected("an event's name in UTF-8", text);
  }
  return text;
}

absl::StatusOr<int> ParseCount(const std::string& text) {
  int count = 0;
  if (absl::SimpleAtoi(text, &count) && count >= 0) return count;
  return Expected("a whole number, 0 or more", text);
}

absl::StatusOr<double> ParseSeconds(const std::string& text) {
  const double seconds = FiniteNumber(text).value_or(0);
  if (seconds > 0) return seconds;
  return Expected("a number of seconds above 0", text);
}

absl::StatusOr<double> ParseAmount(const std::string& text) {
  const double amount = FiniteNumber(text).value_or(-1);
  if (amount >= 0) return amount;
  return Expected("a number, 0 or more", text);
}

absl::StatusOr<std::vector<double>> ParsePercents(const std::string& text) {
  std::vector<double> percents;
  for (const absl::string_view part : absl::StrSplit(text, ',')) {
    percents.push_back(FiniteNumber(part).value_or(-1));
    if (percents.back() < 0 || percents.back() > 100) {
      return Expected("percentages such as 0.5,1,2", text);
    }
  }
  return percents;
}

absl::StatusOr<EventValue> ParseEventTime(const std::string& text) {
  const size_t equals = text.rfind('=');
  if (equals != std::string::npos && equals > 0) {
    if (const auto value = FiniteNumber(text.substr(equals + 1))) {
      LEEWAY_ASSIGN_OR_RETURN(std::string event,
                              ParseEvent(text.substr(0, equals)));
      return EventValue{std::move(event), *value};
    }
  }
  return Expected("EVENT=NUMBER", text);
}

absl::StatusOr<EventValue> ParseEventAmount(const std::string& text) {
  absl::StatusOr<EventValue> parsed = ParseEventTime(text);
  if (parsed.ok() && parsed->value >= 0) return parsed;
  return Expected("EVENT=NUMBER with a number of 0 or more", text);
}

absl::StatusOr<v1::Horizon> ParseHorizon(const std::string& text) {
  const size_t colon = text.find(':');
  const bool has_start = colon != std::string::npos;
  std::string rest = has_start ? text.substr(colon + 1) : text;
  const bool is_factor = rest.ends_with('x');
  if (is_factor) rest.pop_back();
  const auto start = FiniteNumber(has_start ? text.substr(0, colon) : "0");
  const auto extent = FiniteNumber(rest);
  if (!start || !extent) {
    return Expected("an end (600), a range (-50:600) or a factor (1.5x)", text);
  }
  v1::Horizon horizon;
  horizon.set_start(*start);
  if (is_factor) {
    if (*extent <= 0) return Expected("a factor above 0", text);
    horizon.set_factor(*extent);
  } else {
    if (*extent < *start) return Expected("an end at or after the start", text);
    horizon.set_end(*extent);
  }
  return horizon;
}

absl::StatusOr<v1::Method> ParseMethod(const std::string& text) {
  return Choose<v1::Method>(kMethods, text);
}

absl::StatusOr<v1::Fairness> ParseFairness(const std::string& text) {
  return Choose<v1::Fairness>(kFairnesses, text);
}

absl::StatusOr<v1::Format> ParseInputFormat(const std::string& text) {
  if (const auto format = formats::FormatFromName(text)) return *format;
  return Expected("one of " + absl::StrJoin(formats::FormatNames(), ", "),
                  text);
}

absl::StatusOr<v1::Format> ParseOutputFormat(const std::string& text) {
  const auto format = formats::FormatFromName(text);
  if (format && IsWritable(*format)) return *format;
  return Expected("json, csv, dimacs or graphml", text);
}

bool IsWritable(v1::Format format) {
  return format == v1::FORMAT_JSON || format == v1::FORMAT_CSV ||
         format == v1::FORMAT_DIMACS || format == v1::FORMAT_GRAPHML;
}

std::vector<std::string> SplitAddresses(const std::string& text) {
  std::vector<std::string> addresses;
  if (text.empty()) return addresses;
  for (const absl::string_view part : absl::StrSplit(text, ',')) {
    addresses.emplace_back(absl::StripAsciiWhitespace(part));
  }
  return addresses;
}

}  // namespace leeway::cli
