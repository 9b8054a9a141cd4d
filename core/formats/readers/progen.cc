// ProGen/max .sch files: projects with minimal and maximal time lags.

#include <limits>
#include <string>

#include "core/base/error.h"
#include "core/formats/readers/project_tables.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

absl::StatusOr<ProjectShape> ReadHeader(Source& source,
                                        std::string_view& rest) {
  LEEWAY_ASSIGN_OR_RETURN(std::string_view row,
                          TakeRow(source, rest, "the header"));
  // The count leaves out the two dummies at the start and the end.
  LEEWAY_ASSIGN_OR_RETURN(
      const int32_t activities,
      ReadInteger(source, TakeWord(row), "the number of activities", 0,
                  std::numeric_limits<int32_t>::max() - 1));
  ProjectShape shape{.first = 0, .last = activities + 1};
  for (int32_t* count :
       {&shape.renewable, &shape.nonrenewable, &shape.doubly_constrained}) {
    if (row.empty()) break;
    LEEWAY_ASSIGN_OR_RETURN(
        *count, ReadInteger(source, TakeWord(row), "a number of resources"));
  }
  LEEWAY_RETURN_IF_ERROR(ExpectLineEnd(source, row));
  return shape;
}

// The row goes on with one "[LAG]" per successor.
absl::Status ReadLags(const Source& source, const SuccessorRow& row,
                      NetworkBuilder& builder) {
  std::string_view rest = row.rest;
  for (const int32_t successor : row.successors) {
    std::string_view word = TakeWord(rest);
    if (word.size() > 2 && word.front() == '[' && word.back() == ']') {
      word = word.substr(1, word.size() - 2);
    }
    LEEWAY_ASSIGN_OR_RETURN(const double lag,
                            ReadNumber(source, word, "a time lag"));
    LEEWAY_RETURN_IF_ERROR(builder.AddIfBounded(
        word.data(),
        {std::to_string(row.activity), std::to_string(successor), lag}));
  }
  return ExpectLineEnd(source, rest);
}

}  // namespace

absl::Status ReadProgen(Source& source, NetworkBuilder& builder) {
  std::string_view rest = source.text();
  LEEWAY_ASSIGN_OR_RETURN(const ProjectShape shape, ReadHeader(source, rest));
  LEEWAY_ASSIGN_OR_RETURN(const std::vector<SuccessorRow> rows,
                          ReadSuccessors(source, shape, rest, builder));
  for (const SuccessorRow& row : rows) {
    LEEWAY_RETURN_IF_ERROR(ReadLags(source, row, builder));
  }
  v1::ResourcePlan& plan = builder.plan();
  LEEWAY_RETURN_IF_ERROR(ReadActivities(source, shape, rest, plan));
  LEEWAY_RETURN_IF_ERROR(ReadCapacities(source, shape, rest, plan));
  *plan.mutable_network() = builder.network();
  return ExpectFileEnd(source, rest);
}

}  // namespace leeway::formats
