#include "core/formats/csv/table.h"

#include <algorithm>
#include <utility>

#include "core/base/error.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {

absl::Status Table::ForEachRow(absl::FunctionRef<absl::Status()> on_row) {
  LEEWAY_ASSIGN_OR_RETURN(positions_,
                          LocateColumns(source_, header_, columns_));
  row_ = header_.rows_above;
  for (std::string_view rest = header_.body; !rest.empty();) {
    LEEWAY_RETURN_IF_ERROR(source_.Tick());
    place_ = rest.data();
    ++row_;
    LEEWAY_RETURN_IF_ERROR(
        CheckQuotes(TakeCells(rest, header_.delimiter, cells_)));
    if (IsBlankOrComment()) continue;
    LEEWAY_RETURN_IF_ERROR(
        CheckShape(rest.empty() && !header_.body.ends_with('\n')));
    LEEWAY_RETURN_IF_ERROR(on_row());
  }
  return absl::OkStatus();
}

std::string_view Table::Cell(size_t column) const {
  const int position = positions_[column];
  if (position < 0 || position >= std::ssize(cells_)) return {};
  return cells_[position];
}

std::string_view Table::Text(size_t column) const {
  const std::string_view cell = Cell(column);
  const bool guarded = cell.starts_with('\'') && NeedsFormulaGuard(cell);
  return guarded ? cell.substr(1) : cell;
}

std::string Table::Describe(size_t column) const {
  return Concat("cell ", CellName(positions_[column], row_), " (",
                columns_[column].name(), ")");
}

bool Table::IsBlankOrComment() const {
  return (cells_[0].empty() || cells_[0][0] == '#') &&
         std::all_of(cells_.begin() + 1, cells_.end(),
                     [](const std::string& cell) { return cell.empty(); });
}

absl::Status Table::CheckQuotes(RowFault fault) const {
  if (fault == RowFault::kNone) return absl::OkStatus();
  if (fault == RowFault::kTooManyCells) {
    return source_.TooMany(place_, kMaxColumns, "cells in a row");
  }
  return source_.Malformed(
      place_, Concat("cell ", CellName(cells_.size() - 1, row_),
                     fault == RowFault::kOpenQuote
                         ? " opens a quote that is never closed"
                         : " goes on after its closing quote",
                     "; inside a quoted cell, write a quote as \"\""));
}

absl::Status Table::CheckShape(bool cut_off) {
  // Cells to the left of the first heading are row numbers or notes.
  bool inside = false;
  for (size_t i = 0; i < cells_.size(); ++i) {
    const bool headed = i < header_.cells.size() && !header_.cells[i].empty();
    inside = inside || headed;
    if (headed || !inside || cells_[i].empty()) continue;
    return source_.Malformed(
        place_,
        Concat("cell ", CellName(i, row_), " holds ", Quoted(cells_[i]),
               " but has no heading; put quotes around a number or a label "
               "that contains the delimiter"));
  }
  for (size_t column = 0; column < columns_.size(); ++column) {
    const Column& wanted = columns_[column];
    const bool missing = positions_[column] >= std::ssize(cells_);
    if (missing && cut_off && (wanted.required || wanted.numeric)) {
      return source_.Truncated(Describe(column));
    }
    if (wanted.required && Cell(column).empty()) {
      return source_.Malformed(place_,
                               Concat(Describe(column),
                                      " is empty; fill it in, or remove the "
                                      "row if it is a total or a note"));
    }
    if (missing && wanted.numeric &&
        !std::exchange(warned_of_short_row_, true)) {
      source_.Warn(Concat("a row ends before ", Describe(column),
                          "; missing cells are read as empty"));
    }
  }
  return absl::OkStatus();
}

// An unquoted 1,000 falls apart into two cells, and may still fit the header.
absl::Status Table::CheckSplitThousands(size_t column) const {
  const int position = positions_[column];
  if (header_.delimiter != ',' || position + 1 >= std::ssize(cells_)) {
    return absl::OkStatus();
  }
  const std::string& next = cells_[position + 1];
  if (next.size() != 3 || next[0] != '0') return absl::OkStatus();
  const std::string joined = Concat(cells_[position], ",", next);
  if (FindMarks(joined).doubtful == 0) return absl::OkStatus();
  return source_.Error(
      place_, "AMBIGUOUS_NUMBER",
      Concat(Describe(column), ": ", Quoted(joined),
             " is ambiguous, as it could be one number or two cells; write it "
             "without a thousands separator or leading zeros"));
}

absl::Status Table::GatherEvidence() {
  MarkEvidence& evidence = evidence_.emplace();
  std::vector<std::string> cells;
  std::string_view rest = header_.body;
  while (!rest.empty() &&
         TakeCells(rest, header_.delimiter, cells) == RowFault::kNone) {
    LEEWAY_RETURN_IF_ERROR(source_.Tick());
    for (size_t column = 0; column < columns_.size(); ++column) {
      const int position = positions_[column];
      if (columns_[column].numeric && position >= 0 &&
          position < std::ssize(cells)) {
        evidence.Add(FindMarks(cells[position]));
      }
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<NumberMarks> Table::ResolveDoubt(size_t column, char mark) {
  using Verdict = MarkEvidence::Verdict;
  if (!evidence_) LEEWAY_RETURN_IF_ERROR(GatherEvidence());
  const Verdict verdict = evidence_->Judge(mark);
  if (verdict == Verdict::kGroup) return NumberMarks{.group = mark};
  if (verdict == Verdict::kDecimal) return NumberMarks{.decimal = mark};
  const std::string_view text = Text(column);
  // Where the decimal mark is a comma, spreadsheets delimit with semicolons.
  if (verdict == Verdict::kNone && mark == '.' && header_.delimiter != ';') {
    if (header_.delimiter != ',' && !std::exchange(warned_of_point_, true)) {
      source_.Warn(Concat(Describe(column), ": the point in ", Quoted(text),
                          " is read as a decimal point"));
    }
    return NumberMarks{.decimal = mark};
  }
  return source_.Error(
      place_, "AMBIGUOUS_NUMBER",
      Concat(Describe(column), ": ", Quoted(text), " is ambiguous, as the ",
             mark == '.' ? "point" : "comma",
             " could mark thousands or decimals; write ",
             WithoutMarks(text, {.group = mark}), " or ", text, "0"));
}

absl::StatusOr<double> Table::Number(size_t column, double if_empty) {
  const std::string_view text = Text(column);
  if (text.empty()) return if_empty;
  LEEWAY_RETURN_IF_ERROR(CheckSplitThousands(column));
  NumberMarks marks = FindMarks(text);
  if (marks.doubtful != 0) {
    LEEWAY_ASSIGN_OR_RETURN(marks, ResolveDoubt(column, marks.doubtful));
  }
  const ParsedNumber number = ParseNumber(WithoutMarks(text, marks));
  if (number.fault == NumberFault::kNone) return number.value;
  return NumberError(source_, place_, Describe(column), text, number.fault);
}

}  // namespace leeway::formats
