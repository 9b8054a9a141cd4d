// Tells a file's format from its first lines.

#include <algorithm>

#include "core/base/error.h"
#include "core/formats/format_names.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/json.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr size_t kHeadBytes = 1 << 16;

// Scans up to the first key that only one dialect has. Faults are left for the
// reader to report.
absl::StatusOr<v1::Format> DetectJsonDialect(Source& source) {
  v1::Format format = v1::FORMAT_JSON;
  const auto settle = [&](v1::Format found) {
    format = found;
    return absl::AbortedError("the dialect is known");
  };
  const absl::Status status = ScanJson(
      source, {"nodes", "constraints"}, {},
      [&](const JsonRecord& top) {
        const std::string_view key = top.members().front().key;
        if (IsOneOf(key, {"origin", "events"})) return settle(v1::FORMAT_JSON);
        if (IsOneOf(key, {"links", "directed", "multigraph"})) {
          return settle(v1::FORMAT_NODE_LINK);
        }
        return absl::OkStatus();
      },
      [&](const JsonRecord& record) {
        if (record.Find("node_id") || record.Find("first_node")) {
          return settle(v1::FORMAT_HEATLAB);
        }
        const bool node = record.section() == "nodes" && record.Find("id");
        return settle(node ? v1::FORMAT_NODE_LINK : v1::FORMAT_JSON);
      });
  if (absl::IsCancelled(status) || absl::IsDeadlineExceeded(status)) {
    return status;
  }
  return format;
}

// The formats that open with a row of counts.
v1::Format DetectByCounts(std::string_view line) {
  int words = 0;
  for (std::string_view word; !(word = TakeWord(line)).empty(); ++words) {
    if (!IsDigits(word)) return v1::FORMAT_UNSPECIFIED;
  }
  if (words == 2) return v1::FORMAT_JOB_SHOP;
  return words == 4 ? v1::FORMAT_PROGEN : v1::FORMAT_UNSPECIFIED;
}

// The openings that no table has. They go first, as a name or a comment further
// down may look like a table's header.
v1::Format DetectByOpening(std::string_view text) {
  if (text.starts_with("<?xml") || text.starts_with("<graphml")) {
    return v1::FORMAT_GRAPHML;
  }
  std::string_view line = TakeFilledLine(text);
  for (; line.starts_with('#'); line = TakeFilledLine(text)) {
    if (IsOneOf(Lowercase(Trim(line.substr(1))),
                {"kind of network", "num time-points", "time-point names"})) {
      return v1::FORMAT_HUNSBERGER;
    }
  }
  while (line.starts_with('c')) line = TakeFilledLine(text);
  const bool problem_line = TakeWord(line) == "p" && TakeWord(line) == "sp";
  return problem_line ? v1::FORMAT_DIMACS : v1::FORMAT_UNSPECIFIED;
}

v1::Format DetectByLines(std::string_view head) {
  std::string_view line = TakeFilledLine(head);
  while (line.starts_with('#')) line = TakeFilledLine(head);
  if (line.starts_with("****") ||
      head.find("PRECEDENCE RELATIONS") != std::string_view::npos) {
    return v1::FORMAT_PSPLIB;
  }
  std::string_view words = line;
  if (IsOneOf(TakeWord(words), {"c", "p"}) ||
      head.find("\np sp ") != std::string_view::npos) {
    return v1::FORMAT_DIMACS;
  }
  return DetectByCounts(line);
}

}  // namespace

absl::StatusOr<v1::Format> DetectFormat(Source& source) {
  const std::string_view text = Trim(source.text());
  v1::Format format = DetectByOpening(text);
  if (format != v1::FORMAT_UNSPECIFIED) return format;
  const std::string_view head = text.substr(0, kHeadBytes);
  // The title above a table may start with any character.
  const bool surely_json =
      head.starts_with('{') && Trim(head.substr(1)).starts_with('"');
  if (!surely_json && HasCsvHeader(source.text())) return v1::FORMAT_CSV;
  if (head.starts_with('{') || head.starts_with('[')) {
    return DetectJsonDialect(source);
  }
  if (head.starts_with('<')) return v1::FORMAT_GRAPHML;
  format = DetectByLines(head);
  // The reader that the name points to can say best what is wrong.
  if (format == v1::FORMAT_UNSPECIFIED) {
    format = FormatFromExtension(source.options().name);
  }
  if (format != v1::FORMAT_UNSPECIFIED) return format;
  std::string_view rest = head;
  return source.Error(
      head.data(), "UNKNOWN_FORMAT",
      Concat("no known format starts with ", Quoted(TakeLine(rest)),
             "; a table needs the header source,target,min,max, and any other "
             "format can be named with --format"));
}

}  // namespace leeway::formats
