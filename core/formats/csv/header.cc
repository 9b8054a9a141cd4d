#include "core/formats/csv/header.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "core/base/error.h"
#include "core/formats/csv/cells.h"
#include "core/formats/csv/local_numbers.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// The comma comes last, as it may also be a decimal mark.
constexpr char kDelimiters[] = {'\t', ';', '|', ','};
constexpr size_t kMaxRowsAboveHeader = 100;
constexpr size_t kMaxHeaderBytes = 1 << 16;

// Lower case, without punctuation and spaces.
std::string Simplify(std::string_view text) {
  std::string simple = Lowercase(text);
  std::erase_if(simple,
                [](char c) { return absl::ascii_ispunct(c) || IsSpace(c); });
  return simple;
}

// Where the "(hours)" of "min (hours)" starts, or the size of the heading.
size_t UnitStart(std::string_view heading) {
  return std::min(heading.find_first_of("([", 1), heading.size());
}

// The heading's position among those of the column, or -1.
int Rank(std::string_view heading, const Column& column) {
  const std::string simple = Simplify(heading.substr(0, UnitStart(heading)));
  std::string_view rest = column.headings;
  for (int rank = 0; !simple.empty() && !rest.empty(); ++rank) {
    if (TakeWord(rest) == simple) return rank;
  }
  return -1;
}

bool IsHeader(const std::vector<std::string>& cells,
              absl::Span<const Column> columns) {
  return std::ranges::all_of(columns, [&](const Column& column) {
    return !column.required ||
           std::ranges::any_of(cells, [&](const std::string& cell) {
             return Rank(cell, column) >= 0;
           });
  });
}

bool IsDataRow(const std::vector<std::string>& cells,
               absl::Span<const Column> columns) {
  if (cells.size() != columns.size()) return false;
  for (size_t i = 0; i < cells.size(); ++i) {
    const NumberMarks marks = FindMarks(cells[i]);
    if (columns[i].numeric && marks.doubtful == 0 &&
        ParseNumber(WithoutMarks(cells[i], marks)).fault !=
            NumberFault::kNone) {
      return false;
    }
  }
  return true;
}

// Tries each delimiter on `line` until `accept` likes the cells.
template <typename Accept>
std::optional<Header> SplitLine(std::string_view line, Accept accept) {
  if (line.size() > kMaxHeaderBytes) return std::nullopt;
  Header header{.place = line.data()};
  for (const char delimiter : kDelimiters) {
    header.delimiter = delimiter;
    std::string_view rest = line;
    if (line.find(delimiter) != std::string_view::npos &&
        TakeCells(rest, delimiter, header.cells) == RowFault::kNone &&
        accept(header.cells)) {
      return header;
    }
  }
  return std::nullopt;
}

// Of several headings for a column of text, the most usual one wins.
absl::StatusOr<int> Locate(const Source& source, const Header& header,
                           const Column& column) {
  int best = -1;
  int best_rank = -1;
  for (int i = 0; i < std::ssize(header.cells); ++i) {
    const int rank = Rank(header.cells[i], column);
    if (rank < 0) continue;
    if (best >= 0 && (column.numeric || rank == best_rank)) {
      return source.Error(
          header.place, "DUPLICATE_KEY",
          Concat("the columns ", Quoted(header.cells[best]), " and ",
                 Quoted(header.cells[i]), " both mean ", column.name(),
                 "; rename or remove one"));
    }
    if (best < 0 || rank < best_rank) {
      best = i;
      best_rank = rank;
    }
  }
  return best;
}

absl::Status CheckUnits(const Source& source, const Header& header,
                        absl::Span<const Column> columns,
                        const std::vector<int>& positions) {
  std::string first_unit;
  for (size_t i = 0; i < columns.size(); ++i) {
    if (!columns[i].numeric || positions[i] < 0) continue;
    const std::string_view heading = header.cells[positions[i]];
    const std::string unit = Simplify(heading.substr(UnitStart(heading)));
    if (first_unit.empty()) first_unit = unit;
    if (unit.empty() || unit == first_unit) continue;
    return source.Unsupported(
        header.place, Concat("the column ", Quoted(heading), " is not in ",
                             Quoted(first_unit), "; use one unit throughout"));
  }
  return absl::OkStatus();
}

absl::Status ReportUnused(Source& source, const Header& header,
                          absl::Span<const Column> columns,
                          const std::vector<int>& positions) {
  std::vector<std::string_view> unused;
  for (int i = 0; i < std::ssize(header.cells); ++i) {
    if (!header.cells[i].empty() && std::ranges::count(positions, i) == 0) {
      unused.push_back(header.cells[i]);
    }
  }
  if (unused.empty()) return absl::OkStatus();
  for (size_t i = 0; i < columns.size(); ++i) {
    if (!columns[i].numeric || positions[i] >= 0) continue;
    return source.Error(
        header.place, "UNKNOWN_KEY",
        Concat("unknown column ", Quoted(unused[0]), ", and no column ",
               columns[i].name(), "; rename it, or add an empty one"));
  }
  source.Warn(Concat(
      "ignored the column ", Quoted(unused[0]),
      unused.size() > 1 ? Concat(" and ", unused.size() - 1, " more") : ""));
  return absl::OkStatus();
}

}  // namespace

std::optional<Header> FindHeader(std::string_view text,
                                 absl::Span<const Column> columns) {
  for (size_t row = 1; row <= kMaxRowsAboveHeader && !text.empty(); ++row) {
    std::optional<Header> header =
        SplitLine(TakeLine(text),
                  [&](const auto& cells) { return IsHeader(cells, columns); });
    if (!header) continue;
    header->body = text;
    header->rows_above = row;
    return header;
  }
  return std::nullopt;
}

std::optional<Header> AssumeHeader(std::string_view text,
                                   absl::Span<const Column> columns) {
  std::string_view rest = text;
  std::optional<Header> header =
      SplitLine(TakeFilledLine(rest),
                [&](const auto& cells) { return IsDataRow(cells, columns); });
  if (!header) return std::nullopt;
  header->body = text;
  for (size_t i = 0; i < columns.size(); ++i) {
    header->cells[i] = columns[i].name();
  }
  return header;
}

absl::StatusOr<std::vector<int>> LocateColumns(
    Source& source, const Header& header, absl::Span<const Column> columns) {
  std::vector<int> positions;
  for (const Column& column : columns) {
    LEEWAY_ASSIGN_OR_RETURN(positions.emplace_back(),
                            Locate(source, header, column));
  }
  LEEWAY_RETURN_IF_ERROR(CheckUnits(source, header, columns, positions));
  LEEWAY_RETURN_IF_ERROR(ReportUnused(source, header, columns, positions));
  return positions;
}

}  // namespace leeway::formats
