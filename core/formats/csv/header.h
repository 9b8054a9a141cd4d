// Finds a table's header row, and with it the delimiter and the columns.

#ifndef LEEWAY_CORE_FORMATS_CSV_HEADER_H_
#define LEEWAY_CORE_FORMATS_CSV_HEADER_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

// A column that a reader wants.
struct Column {
  // The headings that it goes by, apart by spaces; the first is its name. They
  // match whatever the case, the punctuation and a unit in brackets.
  std::string_view headings;
  // The header is the first row that has all required columns.
  bool required = false;
  bool numeric = false;

  std::string_view name() const {
    return headings.substr(0, headings.find(' '));
  }
};

struct Header {
  char delimiter = ',';
  std::vector<std::string> cells;
  Place place = kWholeFile;
  // The text below the header, and the number of rows above that text.
  std::string_view body;
  size_t rows_above = 0;
};

// Looks at the first hundred lines.
std::optional<Header> FindHeader(std::string_view text,
                                 absl::Span<const Column> columns);

// For a table that starts at once with rows of just these columns, in order.
std::optional<Header> AssumeHeader(std::string_view text,
                                   absl::Span<const Column> columns);

// The position of each column, or -1. Warns of headings that are not used, and
// fails where that could lose a number or mix units.
absl::StatusOr<std::vector<int>> LocateColumns(
    Source& source, const Header& header, absl::Span<const Column> columns);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_CSV_HEADER_H_
