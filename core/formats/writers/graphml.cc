// The GraphML of the CSTNU Tool, which puts every event at or after the node Z.
// So the origin only becomes Z where that changes nothing. Otherwise the file
// has no Z, and the graph's Origin key names the origin.

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/str_replace.h"
#include "core/base/hash_map.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"
#include "core/formats/writers/writers.h"

namespace leeway::formats {
namespace {

constexpr char kPrologue[] = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns/graphml">
<key id="NetworkType" for="graph"><default>STN</default></key>
<key id="nVertices" for="graph"><default>0</default></key>
<key id="nEdges" for="graph"><default>0</default></key>
<key id="Origin" for="graph"><default></default></key>
<key id="x" for="node"><default>0</default></key>
<key id="y" for="node"><default>0</default></key>
<key id="Type" for="edge"><default>requirement</default></key>
<key id="Value" for="edge"><default></default></key>
<graph edgedefault="directed">
)";

// Nodes are drawn on a grid.
constexpr int kGridColumns = 10;
constexpr int kGridStep = 100;

// The format has one edge per ordered pair of nodes.
std::vector<Arc> TightestArcs(const FlatNetwork& network) {
  std::vector<Arc> arcs;
  HashMap<std::pair<int, int>, size_t> positions;
  for (const Arc& arc : network.Arcs()) {
    const auto [entry, added] =
        positions.try_emplace({arc.from, arc.to}, arcs.size());
    if (added) arcs.push_back(arc);
    double& weight = arcs[entry->second].weight;
    weight = std::min(weight, arc.weight);
  }
  return arcs;
}

// Whether each event has a chain of "not before" arcs to the origin. That is
// enough for it never to precede the origin, though not necessary.
bool AllFollowOrigin(size_t events, const std::vector<Arc>& arcs) {
  std::vector<std::vector<int>> followers(events);
  for (const Arc& arc : arcs) {
    if (arc.weight <= 0) followers[arc.to].push_back(arc.from);
  }
  std::vector<bool> reached(events);
  std::vector<int> queue = {0};
  reached[0] = true;
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const int event : followers[queue[i]]) {
      if (!reached[event]) queue.push_back(event);
      reached[event] = true;
    }
  }
  return queue.size() == events;
}

template <typename Value>
std::string Data(const char* key, const Value& value) {
  return Concat("<data key=\"", key, "\">", value, "</data>");
}

}  // namespace

std::string WriteGraphml(FlatNetwork& network) {
  network.DropAgents();
  network.DropLabels();
  const std::vector<Arc> arcs = TightestArcs(network);
  const bool origin_is_z = AllFollowOrigin(network.names().size(), arcs);
  std::vector<std::string> ids = network.Respell(
      network.names(), {.reserved = "Z", .first = origin_is_z ? "Z" : ""},
      "event");
  for (std::string& id : ids) {
    id = absl::StrReplaceAll(
        id, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
  }
  if (std::ranges::any_of(arcs, [](const Arc& arc) {
        return arc.weight != std::floor(arc.weight);
      })) {
    network.Warn("some bounds are fractions; the CSTNU Tool takes integers");
  }

  std::string out =
      Concat(kPrologue, Data("NetworkType", "STN"), "\n",
             Data("nVertices", ids.size()), "\n", Data("nEdges", arcs.size()));
  if (!origin_is_z) {
    absl::StrAppend(&out, "\n", Data("Origin", ids[0]));
    network.Warn(
        "GraphML puts every event at or after Z, but here some may precede "
        "the origin: it is written as an ordinary node, which only Leeway "
        "will read as time 0");
  }
  for (size_t i = 0; i < ids.size(); ++i) {
    absl::StrAppend(&out, "\n<node id=\"", ids[i], "\">",
                    Data("x", i % kGridColumns * kGridStep),
                    Data("y", i / kGridColumns * kGridStep), "</node>");
  }
  for (size_t i = 0; i < arcs.size(); ++i) {
    absl::StrAppend(&out, "\n<edge id=\"e", i, "\" source=\"",
                    ids[arcs[i].from], "\" target=\"", ids[arcs[i].to], "\">",
                    Data("Type", "requirement"),
                    Data("Value", FormatNumber(arcs[i].weight)), "</edge>");
  }
  out += "\n</graph>\n</graphml>\n";
  return out;
}

}  // namespace leeway::formats
