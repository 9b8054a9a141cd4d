// The HTML report. The page is fixed; an analysis goes into it as JSON, which
// the page's scripts show.

#ifndef LEEWAY_CLIENTS_CLI_REPORT_REPORT_H_
#define LEEWAY_CLIENTS_CLI_REPORT_REPORT_H_

#include <string>

#include "leeway/v1/analysis.pb.h"

namespace leeway::cli {

// page.html with the style sheet and the scripts inside; embed.cmake makes it.
extern const char kReportPage[];

// `warnings` are those from reading the file.
std::string RenderReport(
    const std::string& file, const std::string& origin,
    const google::protobuf::RepeatedPtrField<std::string>& warnings,
    const v1::AnalyzeResponse& analysis);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_REPORT_REPORT_H_
