#include "tests/core/formats/support.h"

#include <fstream>
#include <iterator>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "core/base/error.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"
#include "gtest/gtest.h"

namespace leeway::formats {

std::string Sample(std::string_view name) {
  std::ifstream file(Concat("tests/core/formats/samples/", name));
  EXPECT_TRUE(file.is_open()) << name;
  return {std::istreambuf_iterator<char>(file), {}};
}

absl::StatusOr<v1::ReadNetworkResponse> Read(std::string_view content,
                                             v1::Format format,
                                             const Limits& limits) {
  v1::ReadNetworkRequest request;
  request.set_content(std::string(content));
  request.set_name("plan");
  request.set_format(format);
  return Engine(limits).ReadNetwork(request);
}

std::string Outline(const v1::Network& network) {
  std::string text = network.has_origin() ? network.origin() : "z";
  text += " |";
  for (const v1::Event& event : network.events()) {
    text +=
        Concat(" ", event.name(), event.has_agent() ? "@" : "", event.agent());
  }
  text += " |";
  for (const v1::Constraint& gap : network.constraints()) {
    text += Concat(" ", gap.source(), ">", gap.target(), "[",
                   gap.has_min() ? FormatNumber(gap.min()) : "", ",",
                   gap.has_max() ? FormatNumber(gap.max()) : "", "]");
    if (gap.has_label()) text += Concat("'", gap.label(), "'");
  }
  if (network.has_horizon()) {
    text += Concat(" | ", network.horizon().ShortDebugString());
  }
  return text;
}

std::string OutlineOf(std::string_view content) {
  const auto read = Read(content);
  return read.ok() ? Outline(read->network())
                   : std::string{read.status().message()};
}

std::string WarningsOf(std::string_view content) {
  const auto read = Read(content);
  EXPECT_TRUE(read.ok()) << read.status();
  return read.ok() ? absl::StrJoin(read->warnings(), "\n") : "";
}

void ExpectError(const absl::Status& status, std::string_view reason,
                 std::string_view part) {
  EXPECT_EQ(status.code(), reason == "LIMIT_EXCEEDED"
                               ? absl::StatusCode::kResourceExhausted
                               : absl::StatusCode::kInvalidArgument)
      << status << "\nexpected: " << part;
  EXPECT_EQ(ErrorReason(status), reason) << status;
  EXPECT_NE(std::string(status.message()).find(part), std::string::npos)
      << status.message() << "\nlacks: " << part;
}

void ExpectRefused(std::string_view content, std::string_view reason,
                   std::string_view part) {
  ExpectError(Read(content).status(), reason, part);
}

std::string Replaced(std::string_view text, std::string_view from,
                     std::string_view to) {
  EXPECT_NE(text.find(from), std::string_view::npos) << from;
  return absl::StrReplaceAll(std::string(text),
                             {{std::string(from), std::string(to)}});
}

}  // namespace leeway::formats
