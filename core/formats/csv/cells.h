// Splits text into rows of cells (RFC 4180, with any delimiter and with padding
// around cells), and keeps a spreadsheet from taking a cell for a formula.

#ifndef LEEWAY_CORE_FORMATS_CSV_CELLS_H_
#define LEEWAY_CORE_FORMATS_CSV_CELLS_H_

#include <string>
#include <string_view>
#include <vector>

namespace leeway::formats {

// As many as a spreadsheet has.
inline constexpr size_t kMaxColumns = 16384;

enum class RowFault { kNone, kOpenQuote, kTextAfterQuote, kTooManyCells };

// Takes one row from `text` into `cells`, unquoted and trimmed. After a fault,
// the last of the cells is the one at fault.
RowFault TakeCells(std::string_view& text, char delimiter,
                   std::vector<std::string>& cells);

// Whether a cell gets an apostrophe in front when it is written: it starts like
// a formula, or does after apostrophes of its own. The second case lets a
// reader take exactly one off again.
bool NeedsFormulaGuard(std::string_view text);

// A cell's name in a spreadsheet, such as "C7"; `column` counts from 0.
std::string CellName(size_t column, size_t row);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_CSV_CELLS_H_
