// Tables other than networks: windows, and times of events.

#ifndef LEEWAY_CORE_FORMATS_TABLES_H_
#define LEEWAY_CORE_FORMATS_TABLES_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "leeway/v1/analysis.pb.h"
#include "leeway/v1/network.pb.h"

namespace leeway::formats {

// `text` as a CSV cell: in quotes where needed, and behind an apostrophe where
// a spreadsheet would take it for a formula. Leeway's readers undo both.
std::string CsvCell(std::string_view text);

// The columns are event, agent, earliest, latest, kept, start and end.
std::string WindowsToCsv(const v1::AnalyzeResponse& analysis);

// The columns are event and time.
std::string TimesToCsv(
    const google::protobuf::RepeatedPtrField<v1::EventTime>& times);

struct EventTimes {
  std::vector<v1::EventTime> times;
  std::vector<std::string> warnings;
};

// Reads the columns activity (or event) and start (or time), saved in any of
// the forms that a CSV network may have. A table of just those two columns
// needs no header.
absl::StatusOr<EventTimes> ReadEventTimes(std::string_view bytes,
                                          const ReadOptions& options);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TABLES_H_
