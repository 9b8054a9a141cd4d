// Times the C and C++ interfaces on FOLDER/EVENTS.pb.

#include <fstream>
#include <sstream>
#include <string>

#include "benchmarks/calls/timing.h"
#include "leeway/leeway.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  leeway_call* call = leeway_call_new();
  int failed = 0;
  for (const int events : {40, 400}) {
    std::ostringstream file;
    file << std::ifstream(argv[1] + ("/" + std::to_string(events)) + ".pb")
                .rdbuf();
    for (const bool best : {false, true}) {
      const leeway::AnalyzeRequest request{
          leeway::detail::Reader::Decode<leeway::Network>(file.str()),
          {.method = best ? leeway::Method::kBest : leeway::Method::kConcurrent,
           .threads = 1}};
      const std::string bytes = leeway::detail::Writer::Encode(request);
      Report("c embedded", events, best, [&] {
        failed |= leeway_run(call, "Analyze", bytes.data(), bytes.size());
      });
      Report("c++ embedded", events, best, [&] { leeway::Analyze(request); });
    }
  }
  leeway_call_free(call);
  return failed;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
