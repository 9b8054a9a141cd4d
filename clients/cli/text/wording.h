// What an answer means, in sentences. The terminal and the HTML report share
// them. Names come back as they are; the caller escapes them for its medium.

#ifndef LEEWAY_CLIENTS_CLI_TEXT_WORDING_H_
#define LEEWAY_CLIENTS_CLI_TEXT_WORDING_H_

#include <string>
#include <vector>

#include "leeway/v1/analysis.pb.h"

namespace leeway::cli {

std::string OriginName(const v1::Network& network);

// As --method spells it.
std::string MethodName(v1::Method method);

// For people: events without an owner have an agent with an empty name.
std::string AgentName(const std::string& agent);

// Such as "32 events, 51 constraints, 6 agents, horizon 0 to 45".
std::string DescribeSize(const v1::AnalyzeResponse& analysis);

// What was proven, which limit fired, and what else qualifies the numbers.
std::vector<std::string> Findings(const v1::AnalyzeResponse& analysis);

// Says that numbers were rounded; empty if none was.
std::string DescribeRounding(const v1::Precision& precision);

// Such as "boarding at least 5 after cleaning".
std::string DescribeBound(const v1::Bound& bound, const std::string& origin);

// The label of the bound's constraint, or else where the bound comes from.
std::string BoundSource(const v1::Bound& bound);

// The cycle in the order of time: from the origin, if that is on it, each bound
// leads from its target to its source.
std::vector<const v1::Bound*> ReadingOrder(const v1::ConflictDetail& conflict,
                                           const std::string& origin);

// By how much the bounds miss, and what beside the constraints takes part.
std::vector<std::string> ConflictFindings(const v1::ConflictDetail& conflict);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_TEXT_WORDING_H_
