// Short ways to write requests.

#ifndef LEEWAY_TESTS_CORE_ENGINE_NETWORKS_H_
#define LEEWAY_TESTS_CORE_ENGINE_NETWORKS_H_

#include <string>

#include "core/engine/engine.h"
#include "google/protobuf/text_format.h"
#include "gtest/gtest.h"

namespace leeway {

template <typename Message>
Message Parse(const std::string& text) {
  Message message;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &message))
      << text;
  return message;
}

struct Gap {
  std::string source;
  std::string target;
  double min = -HUGE_VAL;
  double max = HUGE_VAL;
};

inline v1::Network NetworkOf(const std::vector<Gap>& gaps) {
  v1::Network network;
  for (const Gap& gap : gaps) {
    v1::Constraint& constraint = *network.add_constraints();
    constraint.set_source(gap.source);
    constraint.set_target(gap.target);
    constraint.set_min(gap.min);
    constraint.set_max(gap.max);
    constraint.set_label(gap.source + " to " + gap.target);
  }
  return network;
}

// `options` and `more`, further fields of the network, are in text format.
inline absl::StatusOr<v1::AnalyzeResponse> Analyze(
    const std::vector<Gap>& gaps, const std::string& options = "",
    const std::string& more = "", const Limits& limits = {}) {
  v1::AnalyzeRequest request;
  *request.mutable_network() = NetworkOf(gaps);
  request.mutable_network()->MergeFrom(Parse<v1::Network>(more));
  *request.mutable_options() = Parse<v1::AnalyzeOptions>(options);
  return Engine(limits).Analyze(request);
}

}  // namespace leeway

#endif  // LEEWAY_TESTS_CORE_ENGINE_NETWORKS_H_
