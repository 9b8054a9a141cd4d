#include "core/formats/readers/project_tables.h"

#include <string>

#include "core/base/error.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Takes an activity's row, and returns what follows its number and its mode.
absl::StatusOr<std::string_view> TakeActivityRow(Source& source,
                                                 std::string_view& rest,
                                                 int64_t activity,
                                                 std::string_view table) {
  const std::string what = Concat("the ", table, " of activity ", activity);
  LEEWAY_ASSIGN_OR_RETURN(std::string_view row, TakeRow(source, rest, what));
  const std::string_view number = TakeWord(row);
  if (number != std::to_string(activity)) {
    return source.Malformed(
        number.data(), Concat("expected ", what, ", not ", Quoted(number)));
  }
  LEEWAY_ASSIGN_OR_RETURN(const int32_t modes,
                          ReadInteger(source, TakeWord(row), "the mode", 1));
  if (modes == 1) return row;
  return source.Unsupported(
      number.data(), Concat("activity ", activity,
                            " has several modes; multi-mode projects are not "
                            "supported, so keep the chosen mode only"));
}

// Calls use(resource name, number) for each column of a resource that bears on
// time.
template <typename Use>
absl::Status ReadResourceColumns(Source& source, const ProjectShape& shape,
                                 std::string_view row, std::string_view what,
                                 Use use) {
  for (const auto& [kind, count] :
       {std::pair("R", shape.renewable), std::pair("N", shape.nonrenewable),
        std::pair("D", shape.doubly_constrained)}) {
    for (int32_t i = 0; i < count; ++i) {
      LEEWAY_RETURN_IF_ERROR(source.Tick());
      LEEWAY_ASSIGN_OR_RETURN(const int32_t amount,
                              ReadInteger(source, TakeWord(row), what));
      if (*kind != 'N') use(Concat(kind, i + 1), amount);
    }
  }
  return ExpectLineEnd(source, row);
}

}  // namespace

absl::StatusOr<std::vector<SuccessorRow>> ReadSuccessors(
    Source& source, const ProjectShape& shape, std::string_view& rest,
    NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(
      builder.SetOrigin(kWholeFile, std::to_string(shape.first)));
  std::vector<SuccessorRow> rows;
  for (int64_t activity = shape.first; activity <= shape.last; ++activity) {
    SuccessorRow& row = rows.emplace_back();
    row.activity = static_cast<int32_t>(activity);
    LEEWAY_ASSIGN_OR_RETURN(
        row.rest, TakeActivityRow(source, rest, activity, "successors"));
    LEEWAY_RETURN_IF_ERROR(
        builder.AddNode(row.rest.data(), std::to_string(activity)));
    LEEWAY_ASSIGN_OR_RETURN(
        const int32_t count,
        ReadInteger(source, TakeWord(row.rest), "the number of successors"));
    for (int32_t i = 0; i < count; ++i) {
      LEEWAY_RETURN_IF_ERROR(source.Tick());
      LEEWAY_ASSIGN_OR_RETURN(
          row.successors.emplace_back(),
          ReadInteger(source, TakeWord(row.rest), "a successor", shape.first,
                      shape.last));
    }
  }
  return rows;
}

absl::Status ReadActivities(Source& source, const ProjectShape& shape,
                            std::string_view& rest, v1::ResourcePlan& plan) {
  for (int64_t number = shape.first; number <= shape.last; ++number) {
    LEEWAY_ASSIGN_OR_RETURN(std::string_view row,
                            TakeActivityRow(source, rest, number, "duration"));
    LEEWAY_ASSIGN_OR_RETURN(const int32_t duration,
                            ReadInteger(source, TakeWord(row), "the duration"));
    v1::Activity& activity = *plan.add_activities();
    activity.set_name(std::to_string(number));
    activity.set_duration(duration);
    LEEWAY_RETURN_IF_ERROR(
        ReadResourceColumns(source, shape, row, "a demand",
                            [&](const std::string& resource, int32_t amount) {
                              if (amount == 0) return;
                              v1::Demand& demand = *activity.add_demands();
                              demand.set_resource(resource);
                              demand.set_amount(amount);
                            }));
  }
  return absl::OkStatus();
}

absl::Status ReadCapacities(Source& source, const ProjectShape& shape,
                            std::string_view& rest, v1::ResourcePlan& plan) {
  if (shape.renewable > 0 || shape.nonrenewable > 0 ||
      shape.doubly_constrained > 0) {
    LEEWAY_ASSIGN_OR_RETURN(const std::string_view row,
                            TakeRow(source, rest, "the capacities"));
    LEEWAY_RETURN_IF_ERROR(
        ReadResourceColumns(source, shape, row, "a capacity",
                            [&](const std::string& name, int32_t capacity) {
                              v1::Resource& resource = *plan.add_resources();
                              resource.set_name(name);
                              resource.set_capacity(capacity);
                            }));
  }
  source.Warn(
      "the network holds the time constraints only and ignores resources; "
      "give a schedule (--schedule, or RelaxSchedule) to take them in");
  return absl::OkStatus();
}

}  // namespace leeway::formats
