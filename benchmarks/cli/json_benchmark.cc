// Times the CLI's JSON writer beside protobuf's on an answer of a million
// windows.

#include <string>

#include "benchmark/benchmark.h"
#include "clients/cli/io/json.h"
#include "google/protobuf/util/json_util.h"
#include "leeway/v1/analysis.pb.h"

namespace leeway::cli {
namespace {

v1::AnalyzeResponse LargeAnswer() {
  v1::AnalyzeResponse answer;
  for (int i = 0; i < 1'000'000; ++i) {
    v1::Window& window = *answer.add_windows();
    window.set_event("event" + std::to_string(i));
    window.set_earliest(i);
    window.set_latest(i + 500);
    window.set_kept(true);
    window.set_start(i + 20);
    window.set_end(i + 30.5);
  }
  return answer;
}

void LeewayWriter(benchmark::State& state) {
  const v1::AnalyzeResponse answer = LargeAnswer();
  while (state.KeepRunning()) {
    std::string json;
    JsonLine([&](std::string_view piece) { json += piece; })
        .AddFields(answer)
        .End();
    benchmark::DoNotOptimize(json);
  }
}
BENCHMARK(LeewayWriter)->Unit(benchmark::kMillisecond);

void ProtobufWriter(benchmark::State& state) {
  const v1::AnalyzeResponse answer = LargeAnswer();
  google::protobuf::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;
  while (state.KeepRunning()) {
    std::string json;
    if (!MessageToJsonString(answer, &json, options).ok()) {
      state.SkipWithError("protobuf could not print the answer");
    }
  }
}
BENCHMARK(ProtobufWriter)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace leeway::cli
