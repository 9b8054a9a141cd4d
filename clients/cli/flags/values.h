// The values that flags take. An error says what was expected.

#ifndef LEEWAY_CLIENTS_CLI_FLAGS_VALUES_H_
#define LEEWAY_CLIENTS_CLI_FLAGS_VALUES_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/flags/flags.h"

namespace leeway::cli {

absl::StatusOr<std::string> ParsePath(const std::string& text);
absl::StatusOr<std::string> ParseEvent(const std::string& text);
absl::StatusOr<int> ParseCount(const std::string& text);
absl::StatusOr<double> ParseSeconds(const std::string& text);
absl::StatusOr<double> ParseAmount(const std::string& text);  // 0 or more.
absl::StatusOr<std::vector<double>> ParsePercents(const std::string& text);

// EVENT=NUMBER. The name may itself hold "=".
absl::StatusOr<EventValue> ParseEventTime(const std::string& text);
absl::StatusOr<EventValue> ParseEventAmount(const std::string& text);

// [START:]END or [START:]FACTORx.
absl::StatusOr<v1::Horizon> ParseHorizon(const std::string& text);

absl::StatusOr<v1::Method> ParseMethod(const std::string& text);
absl::StatusOr<v1::Fairness> ParseFairness(const std::string& text);
absl::StatusOr<v1::Format> ParseInputFormat(const std::string& text);
absl::StatusOr<v1::Format> ParseOutputFormat(const std::string& text);
bool IsWritable(v1::Format format);

// HOST:PORT[,HOST:PORT...]; none for an empty text.
std::vector<std::string> SplitAddresses(const std::string& text);

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_FLAGS_VALUES_H_
