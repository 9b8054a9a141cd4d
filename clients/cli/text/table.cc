#include "clients/cli/text/table.h"

#include <algorithm>
#include <utility>

#include "clients/cli/text/strings.h"

namespace leeway::cli {
namespace {

// A longer cell sticks out of its column instead of widening every row.
constexpr int kWidestColumn = 72;
constexpr int64_t kLongestWholeTable = 100;
constexpr int64_t kRowsOfCutTable = 20;

using Rows = std::vector<std::vector<std::string>>;

// The length of what follows a number's whole part.
int TailLength(const std::string& cell) {
  const size_t tail = cell.find_first_of(".%");
  return tail == std::string::npos ? 0 : static_cast<int>(cell.size() - tail);
}

struct Extent {
  int width = 0;
  int tail = 0;
  bool used = false;
};

Extent Measure(const Rows& rows, size_t column, Table::Align align) {
  Extent extent;
  for (size_t row = 1; row < rows.size(); ++row) {
    const std::string& cell = rows[row][column];
    const int tail = align == Table::kNumber ? TailLength(cell) : 0;
    const int width = DisplayWidth(cell) - tail;
    if (width <= kWidestColumn) extent.width = std::max(extent.width, width);
    extent.tail = std::max(extent.tail, tail);
    extent.used |= !cell.empty();
  }
  extent.width =
      std::max(extent.width + extent.tail, DisplayWidth(rows[0][column]));
  return extent;
}

}  // namespace

Table::Table(const std::vector<Column>& columns) : rows_(1) {
  for (const Column& column : columns) {
    aligns_.push_back(column.align);
    rows_[0].push_back(column.title);
  }
}

void Table::AddRow(std::vector<std::string> cells) {
  cells.resize(aligns_.size());
  for (std::string& cell : cells) cell = Printable(cell);
  rows_.push_back(std::move(cells));
}

std::string Table::Render() const {
  std::vector<Extent> extents;
  extents.reserve(aligns_.size());
  for (size_t column = 0; column < aligns_.size(); ++column) {
    extents.push_back(Measure(rows_, column, aligns_[column]));
  }
  std::string text;
  for (size_t row = 0; row < rows_.size(); ++row) {
    std::string line;
    for (size_t column = 0; column < aligns_.size(); ++column) {
      const Extent& extent = extents[column];
      if (!extent.used) continue;
      const std::string& cell = rows_[row][column];
      const int spare = std::max(0, extent.width - DisplayWidth(cell));
      int after = spare;
      if (aligns_[column] == kNumber) {
        after = row == 0 ? 0 : std::min(spare, extent.tail - TailLength(cell));
      }
      line.append(2 + spare - after, ' ').append(cell).append(after, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) text.append(line).push_back('\n');
  }
  return text;
}

int64_t RowsToList(int64_t total, bool all) {
  return all || total <= kLongestWholeTable ? total : kRowsOfCutTable;
}

std::string OmittedRows(int64_t total, bool all, std::string_view noun) {
  const int64_t omitted = total - RowsToList(total, all);
  if (omitted == 0) return "";
  return "  and " + Count(omitted, "more " + std::string(noun)) +
         "; --all lists them\n";
}

}  // namespace leeway::cli
