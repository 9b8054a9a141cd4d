// leeway-generate FAMILY EVENTS [SEED] prints a network as native JSON.

#include <cinttypes>
#include <cstdio>

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "benchmarks/families.h"

namespace {

void Print(const leeway::GeneratedNetwork& network) {
  std::printf("{\"horizon\": {\"end\": %" PRId64 "},\n\"events\": [",
              network.horizon);
  for (int event = 1; event < network.size; ++event) {
    std::printf("%s\n{\"name\": \"e%d\"", event > 1 ? "," : "", event);
    if (network.events_per_agent > 0) {
      std::printf(", \"agent\": \"a%d\"",
                  (event - 1) / network.events_per_agent);
    }
    std::printf("}");
  }
  std::printf("],\n\"constraints\": [");
  const char* separator = "";
  for (const auto& [source, target, min, max] : network.gaps) {
    std::printf(
        "%s\n{\"source\": \"e%d\", \"target\": \"e%d\", \"min\": %" PRId64,
        separator, source, target, min);
    if (max != leeway::kUnbounded) std::printf(", \"max\": %" PRId64, max);
    std::printf("}");
    separator = ",";
  }
  std::printf("]}\n");
}

}  // namespace

int main(int argc, char** argv) {
  constexpr int kMaxEvents = 10'000'000;
  int events = 0;
  uint64_t seed = 1;
  if ((argc == 3 || (argc == 4 && absl::SimpleAtoi(argv[3], &seed))) &&
      absl::SimpleAtoi(argv[2], &events) && events >= 0 &&
      events <= kMaxEvents) {
    if (const auto network = leeway::Generate(argv[1], events, seed)) {
      Print(*network);
      return std::fflush(stdout) == 0 && std::ferror(stdout) == 0 ? 0 : 3;
    }
  }
  std::fprintf(stderr,
               "usage: leeway-generate FAMILY EVENTS [SEED]\nfamilies: "
               "%s\nevents: 0 to %d\n",
               absl::StrJoin(leeway::FamilyNames(), " ").c_str(), kMaxEvents);
  return 2;
}
