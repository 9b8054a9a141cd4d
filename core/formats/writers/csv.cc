#include <algorithm>
#include <cmath>

#include "core/formats/tables.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"
#include "core/formats/writers/writers.h"

namespace leeway::formats {
namespace {

// Whether the links mention every event, and for the first time in order.
bool LinksDeclareEvents(const FlatNetwork& network) {
  int next = 1;
  for (const Link& link : network.links()) {
    for (const int event : {link.source, link.target}) {
      if (event > next) return false;
      if (event == next) ++next;
    }
  }
  return next == std::ssize(network.names());
}

std::string BoundCell(double bound) {
  return std::isfinite(bound) ? FormatNumber(bound) : "";
}

std::string LabelCell(std::string_view text) {
  std::string label(text);
  std::ranges::replace_if(
      label, [](char c) { return IsControl(c) && c != '\n'; }, ' ');
  return CsvCell(Trim(label));
}

}  // namespace

std::string WriteCsv(FlatNetwork& network) {
  network.DropAgents();
  std::vector<std::string> cells =
      network.Respell(network.names(), {.first = "z"}, "event");
  for (std::string& cell : cells) cell = CsvCell(cell);

  std::string out = "source,target,min,max,label\n";
  // A row without bounds declares an event; ties between events go by order.
  if (!LinksDeclareEvents(network)) {
    for (size_t event = 1; event < cells.size(); ++event) {
      absl::StrAppend(&out, cells[0], ",", cells[event], ",,,\n");
    }
  }
  for (const Link& link : network.links()) {
    absl::StrAppend(&out, cells[link.source], ",", cells[link.target], ",",
                    BoundCell(link.min), ",", BoundCell(link.max), ",",
                    LabelCell(link.label), "\n");
  }
  return out;
}

}  // namespace leeway::formats
