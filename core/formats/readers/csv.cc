// A table with one constraint per row.

#include <optional>
#include <utility>

#include "core/base/error.h"
#include "core/formats/csv/table.h"
#include "core/formats/readers/readers.h"

namespace leeway::formats {
namespace {

enum : size_t { kSource, kTarget, kMin, kMax, kLabel };

constexpr Column kColumns[] = {
    {.headings = "source from src sourceevent fromevent predecessor pred",
     .required = true},
    {.headings = "target to dst dest destination targetevent toevent "
                 "successor succ",
     .required = true},
    {.headings = "min minimum lb lower lowerbound low lo minlag mingap "
                 "minduration atleast",
     .numeric = true},
    {.headings = "max maximum ub upper upperbound high hi maxlag maxgap "
                 "maxduration atmost",
     .numeric = true},
    {.headings = "label description name comment comments note notes reason"},
};

}  // namespace

bool HasCsvHeader(std::string_view text) {
  return FindHeader(text, kColumns).has_value();
}

absl::Status ReadCsv(Source& source, NetworkBuilder& builder) {
  std::optional<Header> header = FindHeader(source.text(), kColumns);
  if (!header) {
    return source.Malformed(source.text().data(),
                            "found no header with the columns source and "
                            "target; start with source,target,min,max");
  }
  Table table(source, *std::move(header), kColumns);
  LEEWAY_RETURN_IF_ERROR(table.ForEachRow([&]() -> absl::Status {
    Gap gap{.source = table.Text(kSource),
            .target = table.Text(kTarget),
            .label = table.Text(kLabel)};
    LEEWAY_ASSIGN_OR_RETURN(gap.min, table.Number(kMin, -kInfinity));
    LEEWAY_ASSIGN_OR_RETURN(gap.max, table.Number(kMax, kInfinity));
    // In a table, "inf" is no bound in either column.
    if (gap.min == kInfinity) gap.min = -kInfinity;
    return builder.AddConstraint(table.place(), gap);
  }));
  return builder.CheckMentioned();
}

}  // namespace leeway::formats
