#include "core/formats/tables.h"

#include <cmath>
#include <optional>
#include <unordered_set>
#include <utility>

#include "core/base/error.h"
#include "core/formats/csv/table.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

enum : size_t { kEvent, kTime };

constexpr Column kTimeColumns[] = {
    {.headings = "activity event job task operation jobnr activityid taskid "
                 "jobid name id",
     .required = true},
    {.headings = "start time starttime begin",
     .required = true,
     .numeric = true},
};

absl::StatusOr<v1::EventTime> ReadTime(const Source& source, Table& table) {
  LEEWAY_ASSIGN_OR_RETURN(const double time, table.Number(kTime, 0));
  if (!std::isfinite(time)) {
    return source.Error(table.place(), "NUMBER_OUT_OF_RANGE",
                        Concat(table.Describe(kTime), " must be finite"));
  }
  v1::EventTime entry;
  entry.set_event(std::string(table.Text(kEvent)));
  entry.set_time(time);
  return entry;
}

}  // namespace

std::string CsvCell(std::string_view text) {
  std::string cell = NeedsFormulaGuard(text) ? "'" : "";
  if (text.find_first_of(",;|\t\"\r\n") == std::string_view::npos) {
    return cell.append(text);
  }
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return Concat("\"", cell, "\"");
}

std::string WindowsToCsv(const v1::AnalyzeResponse& analysis) {
  std::string csv = "event,agent,earliest,latest,kept,start,end\n";
  for (const v1::Window& window : analysis.windows()) {
    absl::StrAppend(&csv, CsvCell(window.event()), ",", CsvCell(window.agent()),
                    ",", FormatNumber(window.earliest()), ",",
                    FormatNumber(window.latest()), ",",
                    window.kept() ? "true," : "false,",
                    window.has_start() ? FormatNumber(window.start()) : "", ",",
                    window.has_end() ? FormatNumber(window.end()) : "", "\n");
  }
  return csv;
}

std::string TimesToCsv(
    const google::protobuf::RepeatedPtrField<v1::EventTime>& times) {
  std::string csv = "event,time\n";
  for (const v1::EventTime& entry : times) {
    absl::StrAppend(&csv, CsvCell(entry.event()), ",",
                    FormatNumber(entry.time()), "\n");
  }
  return csv;
}

absl::StatusOr<EventTimes> ReadEventTimes(std::string_view bytes,
                                          const ReadOptions& options) {
  Source source(options);
  LEEWAY_RETURN_IF_ERROR(source.Open(bytes));
  std::optional<Header> header = FindHeader(source.text(), kTimeColumns);
  if (!header) header = AssumeHeader(source.text(), kTimeColumns);
  if (!header) {
    return source.Malformed(source.text().data(),
                            "found no header; start with activity,start or "
                            "with event,time");
  }
  Table table(source, *std::move(header), kTimeColumns);
  EventTimes result;
  std::unordered_set<std::string> seen;
  LEEWAY_RETURN_IF_ERROR(table.ForEachRow([&]() -> absl::Status {
    if (std::ssize(seen) > options.max_events) {
      return source.TooMany(table.place(), options.max_events, "events");
    }
    LEEWAY_ASSIGN_OR_RETURN(v1::EventTime entry, ReadTime(source, table));
    if (!seen.insert(entry.event()).second) {
      return source.Error(
          table.place(), "DUPLICATE_EVENT",
          Concat(table.Describe(kEvent), ": ", Quoted(entry.event()),
                 " has a time already; keep one row for it"));
    }
    result.times.push_back(std::move(entry));
    return absl::OkStatus();
  }));
  result.warnings = source.warnings();
  return result;
}

}  // namespace leeway::formats
