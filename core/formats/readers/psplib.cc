// PSPLIB .sm files: single-mode projects with finish-to-start precedences.

#include <string>

#include "core/base/error.h"
#include "core/formats/readers/project_tables.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Drops the lines up to and including `title`, and the headings under it.
absl::Status SkipToTable(Source& source, std::string_view& rest,
                         std::string_view title) {
  const size_t at = rest.find(title);
  if (at == std::string_view::npos) {
    return source.Truncated(Concat("the table ", title));
  }
  rest.remove_prefix(at);
  for (std::string_view ahead = rest;; rest = ahead) {
    const std::string_view line = TakeFilledLine(ahead);
    if (line.empty() || IsDigit(line[0]) || line[0] == '*') break;
  }
  return absl::OkStatus();
}

// A row beyond those that the header counts would otherwise be passed over.
absl::Status ExpectTableEnd(const Source& source, std::string_view rest) {
  const std::string_view line = TakeFilledLine(rest);
  if (line.empty() || !IsDigit(line[0])) return absl::OkStatus();
  return ExpectFileEnd(source, line);
}

// Reads the "name : number" lines above the tables.
absl::StatusOr<ProjectShape> ReadHeader(const Source& source,
                                        std::string_view header,
                                        v1::Network& network) {
  ProjectShape shape{.first = 1};
  int32_t horizon = -1;
  const std::pair<std::string_view, int32_t*> fields[] = {
      {"jobs", &shape.last},
      {"horizon", &horizon},
      {"- renewable", &shape.renewable},
      {"- nonrenewable", &shape.nonrenewable},
      {"- doubly constrained", &shape.doubly_constrained}};
  for (std::string_view line; !(line = TakeFilledLine(header)).empty();) {
    const size_t colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    for (const auto& [name, target] : fields) {
      if (!line.starts_with(name)) continue;
      std::string_view value = line.substr(colon + 1);
      LEEWAY_ASSIGN_OR_RETURN(*target,
                              ReadInteger(source, TakeWord(value), name));
    }
  }
  if (shape.last == 0) {
    return source.Malformed(source.text().data(),
                            "the header gives no number of jobs");
  }
  if (horizon >= 0) network.mutable_horizon()->set_end(horizon);
  return shape;
}

absl::Status AddPrecedences(const Source& source, const SuccessorRow& row,
                            NetworkBuilder& builder) {
  const v1::Activity& before = builder.plan().activities(row.activity - 1);
  for (const int32_t successor : row.successors) {
    v1::Precedence& precedence = *builder.plan().add_precedences();
    precedence.set_before(before.name());
    precedence.set_after(std::to_string(successor));
    LEEWAY_RETURN_IF_ERROR(builder.AddConstraint(
        row.rest.data(),
        {before.name(), precedence.after(), before.duration()}));
  }
  return ExpectLineEnd(source, row.rest);
}

}  // namespace

absl::Status ReadPsplib(Source& source, NetworkBuilder& builder) {
  std::string_view rest = source.text();
  LEEWAY_RETURN_IF_ERROR(SkipToTable(source, rest, "PRECEDENCE RELATIONS"));
  const std::string_view header(source.text().data(), rest.data());
  LEEWAY_ASSIGN_OR_RETURN(const ProjectShape shape,
                          ReadHeader(source, header, builder.network()));
  LEEWAY_ASSIGN_OR_RETURN(const std::vector<SuccessorRow> rows,
                          ReadSuccessors(source, shape, rest, builder));
  LEEWAY_RETURN_IF_ERROR(ExpectTableEnd(source, rest));

  v1::ResourcePlan& plan = builder.plan();
  LEEWAY_RETURN_IF_ERROR(SkipToTable(source, rest, "REQUESTS/DURATIONS"));
  LEEWAY_RETURN_IF_ERROR(ReadActivities(source, shape, rest, plan));
  LEEWAY_RETURN_IF_ERROR(ExpectTableEnd(source, rest));
  LEEWAY_RETURN_IF_ERROR(SkipToTable(source, rest, "RESOURCEAVAILABILITIES"));
  LEEWAY_RETURN_IF_ERROR(ReadCapacities(source, shape, rest, plan));
  if (TakeFilledLine(rest).starts_with('*')) {
    LEEWAY_RETURN_IF_ERROR(ExpectFileEnd(source, rest));
  }

  // The plan has the precedences in a list of their own.
  *plan.mutable_network() = builder.network();
  for (const SuccessorRow& row : rows) {
    LEEWAY_RETURN_IF_ERROR(AddPrecedences(source, row, builder));
  }
  return absl::OkStatus();
}

}  // namespace leeway::formats
