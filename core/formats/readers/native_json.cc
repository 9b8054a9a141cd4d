// The JSON form of v1::Network. Protocol Buffers' own parser is several times
// slower, and its errors name no line.

#include <cmath>
#include <optional>

#include "core/base/error.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/json.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

absl::Status ReadTopMember(const JsonRecord& top, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(
      top.AllowOnly({"origin", "events", "constraints", "horizon"}));
  LEEWAY_RETURN_IF_ERROR(top.Expect("events", JsonKind::kArray));
  LEEWAY_RETURN_IF_ERROR(top.Expect("constraints", JsonKind::kArray));
  LEEWAY_RETURN_IF_ERROR(top.Expect("horizon", JsonKind::kObject));
  if (top.Find("origin") == nullptr) return absl::OkStatus();
  LEEWAY_ASSIGN_OR_RETURN(const std::string_view origin, top.Text("origin"));
  return builder.SetOrigin(top.place(), origin);
}

// A finite number of 0 or more, if the key is there.
absl::StatusOr<std::optional<double>> ReadAmount(const Source& source,
                                                 const JsonRecord& record,
                                                 std::string_view key) {
  const JsonMember* member = record.Find(key);
  if (member == nullptr) return std::optional<double>();
  LEEWAY_ASSIGN_OR_RETURN(const double amount, record.Number(key, 0));
  if (amount >= 0 && std::isfinite(amount)) return std::optional(amount);
  return source.Error(member->place, "NUMBER_OUT_OF_RANGE",
                      Concat(record.PathOf(key), ": ", Quoted(member->text),
                             " must be finite and 0 or more"));
}

absl::Status ReadEvent(const Source& source, const JsonRecord& record,
                       NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(
      record.AllowOnly({"name", "agent", "weight", "minWidth", "min_width"}));
  LEEWAY_RETURN_IF_ERROR(record.Require({"name"}));
  const bool snake_case = record.Find("min_width") != nullptr;
  if (snake_case && record.Find("minWidth") != nullptr) {
    return source.Error(record.place(), "DUPLICATE_KEY",
                        Concat(record.PathOf(""),
                               " has both minWidth and min_width; keep one"));
  }
  LEEWAY_ASSIGN_OR_RETURN(const std::string_view name, record.Text("name"));
  LEEWAY_ASSIGN_OR_RETURN(const std::string_view agent, record.Text("agent"));
  LEEWAY_ASSIGN_OR_RETURN(const std::optional<double> weight,
                          ReadAmount(source, record, "weight"));
  LEEWAY_ASSIGN_OR_RETURN(
      const std::optional<double> min_width,
      ReadAmount(source, record, snake_case ? "min_width" : "minWidth"));
  LEEWAY_ASSIGN_OR_RETURN(v1::Event* const event,
                          builder.AddEvent(record.place(), name, agent));
  if (weight) event->set_weight(*weight);
  if (min_width) event->set_min_width(*min_width);
  return absl::OkStatus();
}

absl::Status ReadConstraint(const JsonRecord& record, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(
      record.AllowOnly({"source", "target", "min", "max", "label"}));
  LEEWAY_RETURN_IF_ERROR(record.Require({"source", "target"}));
  Gap gap;
  LEEWAY_ASSIGN_OR_RETURN(gap.source, record.Text("source"));
  LEEWAY_ASSIGN_OR_RETURN(gap.target, record.Text("target"));
  LEEWAY_ASSIGN_OR_RETURN(gap.min, record.Number("min", -kInfinity));
  LEEWAY_ASSIGN_OR_RETURN(gap.max, record.Number("max", kInfinity));
  LEEWAY_ASSIGN_OR_RETURN(gap.label, record.Text("label"));
  return builder.AddConstraint(record.place(), gap);
}

absl::Status ReadHorizon(const Source& source, const JsonRecord& record,
                         v1::Horizon& horizon) {
  LEEWAY_RETURN_IF_ERROR(record.AllowOnly({"start", "end", "factor"}));
  const bool has_end = record.Find("end") != nullptr;
  if (has_end == (record.Find("factor") != nullptr)) {
    return source.Malformed(record.place(),
                            "horizon needs exactly one of end and factor");
  }
  LEEWAY_ASSIGN_OR_RETURN(const double start, record.Number("start", 0));
  LEEWAY_ASSIGN_OR_RETURN(const double extent,
                          record.Number(has_end ? "end" : "factor", 0));
  if (!std::isfinite(start) || !std::isfinite(extent)) {
    return source.Error(record.place(), "NUMBER_OUT_OF_RANGE",
                        "the horizon must be finite; leave it out for none");
  }
  horizon.set_start(start);
  has_end ? horizon.set_end(extent) : horizon.set_factor(extent);
  return absl::OkStatus();
}

}  // namespace

absl::Status ReadNativeJson(Source& source, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(ScanJson(
      source, {"events", "constraints", "horizon"}, {},
      [&](const JsonRecord& top) { return ReadTopMember(top, builder); },
      [&](const JsonRecord& record) {
        if (record.section() == "constraints") {
          return ReadConstraint(record, builder);
        }
        if (record.section() == "events") {
          return ReadEvent(source, record, builder);
        }
        return ReadHorizon(source, record,
                           *builder.network().mutable_horizon());
      }));
  if (builder.network().events().empty()) return builder.CheckMentioned();
  return builder.CheckDeclared("\"events\"");
}

}  // namespace leeway::formats
