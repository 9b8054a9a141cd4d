#ifndef LEEWAY_CLIENTS_CLI_TEXT_TABLE_H_
#define LEEWAY_CLIENTS_CLI_TEXT_TABLE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace leeway::cli {

// Aligned columns for a terminal. Cells may hold any text. A column whose cells
// are all empty is left out, and so is a heading line without titles.
class Table {
 public:
  enum Align { kText, kNumber };  // Numbers line up at the decimal point.

  struct Column {
    std::string title;
    Align align = kText;
  };

  explicit Table(const std::vector<Column>& columns);

  // Missing cells at the end are empty.
  void AddRow(std::vector<std::string> cells);

  std::string Render() const;

 private:
  std::vector<Align> aligns_;
  std::vector<std::vector<std::string>> rows_;  // The titles come first.
};

// How many of `total` rows to list, so that a long table does not scroll the
// answer away. `all` lifts the limit.
int64_t RowsToList(int64_t total, bool all);

// The line that stands for the rows that were not listed; empty if none.
std::string OmittedRows(int64_t total, bool all, std::string_view noun);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_TEXT_TABLE_H_
