#ifndef LEEWAY_CORE_FORMATS_CSV_TABLE_H_
#define LEEWAY_CORE_FORMATS_CSV_TABLE_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/formats/csv/cells.h"
#include "core/formats/csv/header.h"
#include "core/formats/csv/local_numbers.h"

namespace leeway::formats {

// The rows under a header. `column` is always an index into `columns`.
class Table {
 public:
  Table(Source& source, Header header, absl::Span<const Column> columns)
      : source_(source), header_(std::move(header)), columns_(columns) {}

  // Calls `on_row` for each row that is neither empty nor a # comment, once its
  // required cells are known to be filled. It may use the methods below.
  absl::Status ForEachRow(absl::FunctionRef<absl::Status()> on_row);

  Place place() const { return place_; }
  // Empty if the table has no such column.
  std::string_view Text(size_t column) const;
  absl::StatusOr<double> Number(size_t column, double if_empty);
  // Such as "cell C7 (min)".
  std::string Describe(size_t column) const;

 private:
  std::string_view Cell(size_t column) const;
  bool IsBlankOrComment() const;
  absl::Status CheckQuotes(RowFault fault) const;
  absl::Status CheckShape(bool cut_off);
  absl::Status CheckSplitThousands(size_t column) const;
  absl::Status GatherEvidence();
  absl::StatusOr<NumberMarks> ResolveDoubt(size_t column, char mark);

  Source& source_;
  Header header_;
  absl::Span<const Column> columns_;
  std::vector<int> positions_;
  // The current row.
  std::vector<std::string> cells_;
  Place place_ = kWholeFile;
  size_t row_ = 0;
  // Gathered when the first doubtful number turns up.
  std::optional<MarkEvidence> evidence_;
  bool warned_of_short_row_ = false;
  bool warned_of_point_ = false;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_CSV_TABLE_H_
