// The engine's answers as tables. Each function returns whole paragraphs, each
// led by an empty line. `all` lists every row of a long table.

#ifndef LEEWAY_CLIENTS_CLI_TEXT_ANSWERS_H_
#define LEEWAY_CLIENTS_CLI_TEXT_ANSWERS_H_

#include <string>

#include "leeway/v1/analysis.pb.h"

namespace leeway::cli {

// The metrics side by side, and what qualifies them.
std::string MetricsText(const v1::AnalyzeResponse& analysis);

// The agents, windows, policies and bottlenecks that the analysis holds.
std::string DetailsText(const v1::AnalyzeResponse& analysis,
                        const std::string& origin, bool all);

std::string ConflictText(const v1::ConflictDetail& conflict,
                         const std::string& origin, bool all);

// Empty if nothing was rounded.
std::string RoundingText(const v1::Precision& precision);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_TEXT_ANSWERS_H_
