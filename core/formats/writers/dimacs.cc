// Plain DIMACS. Names and owners go in the comment lines of the multi-agent
// dialect, but without <num_agents>, so that arcs keep the usual direction.

#include "core/base/hash_map.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"
#include "core/formats/writers/writers.h"

namespace leeway::formats {
namespace {

void WriteOwners(FlatNetwork& network, const std::vector<std::string>& names,
                 std::string& out) {
  std::vector<std::string_view> agents;
  HashMap<std::string_view, size_t> numbers;
  for (const std::string_view agent : network.agents()) {
    if (!agent.empty() && numbers.try_emplace(agent, agents.size()).second) {
      agents.push_back(agent);
    }
  }
  const std::vector<std::string> spelled = network.Respell(
      agents, {.allows_spaces = false, .reserved = "-1"}, "agent");
  for (size_t event = 0; event < names.size(); ++event) {
    const std::string_view agent = network.agents()[event];
    if (agent.empty()) continue;
    absl::StrAppend(&out, "c <own> ", spelled[numbers[agent]], " ",
                    names[event], "\n");
  }
}

}  // namespace

std::string WriteDimacs(FlatNetwork& network) {
  network.DropLabels();
  // Vertex 1 is the origin as long as no other is labelled z.
  const std::vector<std::string> names =
      network.Respell(network.names(),
                      {.allows_spaces = false,
                       .reserved = "z",
                       .first = network.names()[0] == "z" ? "z" : ""},
                      "event");
  std::string out =
      "c A Simple Temporal Network. Vertex 1 is the origin, and\n"
      "c \"a U V W\" means time(V) - time(U) <= W.\n";
  for (size_t event = 0; event < names.size(); ++event) {
    absl::StrAppend(&out, "c <label> ", event + 1, " ", names[event], "\n");
  }
  WriteOwners(network, names, out);
  const std::vector<Arc> arcs = network.Arcs();
  absl::StrAppend(&out, "p sp ", names.size(), " ", arcs.size(), "\n");
  for (const Arc& arc : arcs) {
    absl::StrAppend(&out, "a ", arc.from + 1, " ", arc.to + 1, " ",
                    FormatNumber(arc.weight), "\n");
  }
  return out;
}

}  // namespace leeway::formats
