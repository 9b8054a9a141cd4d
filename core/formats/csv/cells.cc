#include "core/formats/csv/cells.h"

#include <algorithm>

#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Takes the text up to the next delimiter or line feed, which stays.
std::string_view TakeUnquoted(std::string_view& text, char delimiter) {
  size_t size = 0;
  while (size < text.size() && text[size] != delimiter && text[size] != '\n') {
    ++size;
  }
  const std::string_view cell = text.substr(0, size);
  text.remove_prefix(size);
  return Trim(cell);
}

// `text` starts after the opening quote.
RowFault TakeQuoted(std::string_view& text, char delimiter, std::string& cell) {
  while (true) {
    const size_t quote = text.find('"');
    if (quote == std::string_view::npos) return RowFault::kOpenQuote;
    cell += text.substr(0, quote);
    text.remove_prefix(quote + 1);
    if (!text.starts_with('"')) break;
    cell += '"';
    text.remove_prefix(1);
  }
  cell = std::string(Trim(cell));
  return TakeUnquoted(text, delimiter).empty() ? RowFault::kNone
                                               : RowFault::kTextAfterQuote;
}

}  // namespace

RowFault TakeCells(std::string_view& text, char delimiter,
                   std::vector<std::string>& cells) {
  cells.clear();
  while (cells.size() < kMaxColumns) {
    const char* end = text.data() + text.size();
    const std::string_view plain = TakeUnquoted(text, delimiter);
    if (plain.starts_with('"')) {
      text = std::string_view(plain.data() + 1, end);
      const RowFault fault = TakeQuoted(text, delimiter, cells.emplace_back());
      if (fault != RowFault::kNone) return fault;
    } else {
      cells.emplace_back(plain);
    }
    if (text.empty()) return RowFault::kNone;
    const bool row_ends = text.front() == '\n';
    text.remove_prefix(1);
    if (row_ends) return RowFault::kNone;
  }
  return RowFault::kTooManyCells;
}

bool NeedsFormulaGuard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = Trim(text);
  constexpr std::string_view kStarts[] = {"=",  "+",  "-",  "@",
                                          "＝", "＋", "－", "＠"};
  return std::ranges::any_of(
      kStarts, [&](std::string_view start) { return text.starts_with(start); });
}

std::string CellName(size_t column, size_t row) {
  std::string letters;
  for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
  }
  return Concat(letters, row);
}

}  // namespace leeway::formats
