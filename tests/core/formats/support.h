#ifndef LEEWAY_TESTS_CORE_FORMATS_SUPPORT_H_
#define LEEWAY_TESTS_CORE_FORMATS_SUPPORT_H_

#include <string>
#include <string_view>

#include "core/engine/engine.h"

namespace leeway::formats {

// The content of a file in tests/core/formats/samples.
std::string Sample(std::string_view name);

// Reads `content` as the file "plan".
absl::StatusOr<v1::ReadNetworkResponse> Read(
    std::string_view content, v1::Format format = v1::FORMAT_UNSPECIFIED,
    const Limits& limits = {});

// "ORIGIN | EVENT@AGENT ... | SOURCE>TARGET[MIN,MAX]'LABEL' ...", and the
// horizon if there is one.
std::string Outline(const v1::Network& network);

// The outline of what `content` reads as, or the error's message.
std::string OutlineOf(std::string_view content);

// The warnings about `content`, one per line.
std::string WarningsOf(std::string_view content);

// Expects an error with this reason whose message contains `part`.
void ExpectError(const absl::Status& status, std::string_view reason,
                 std::string_view part);
void ExpectRefused(std::string_view content, std::string_view reason,
                   std::string_view part);

// `text` with each `from` replaced; there must be one.
std::string Replaced(std::string_view text, std::string_view from,
                     std::string_view to);

}  // namespace leeway::formats

#endif  // LEEWAY_TESTS_CORE_FORMATS_SUPPORT_H_
