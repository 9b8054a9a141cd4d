// Times every reader on generated files of the size of the largest public file
// (0.67 MB) and of 10 and 100 times that, then JSON and CSV at a million
// events. Each figure is the least CPU time of three reads from memory.

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/engine/engine.h"

namespace leeway {
namespace {

using absl::StrCat;

constexpr double kLargestPublicBytes = 667'378;

// The rows for first, ..., last - 1.
std::string Rows(int first, int last,
                 const std::function<std::string(int)>& row,
                 const char* separator = "\n") {
  std::string text;
  for (int i = first; i < last; ++i) {
    absl::StrAppend(&text, i == first ? "" : separator, row(i));
  }
  return text + "\n";
}

// Each event is tied to the one before it, and to one far back.
std::string Written(int events, v1::Format format) {
  v1::WriteNetworkRequest request;
  request.set_format(format);
  v1::Network& network = *request.mutable_network();
  const auto name = [](int i) { return i == 0 ? "z" : StrCat("event", i); };
  for (int i = 1; i <= events; ++i) {
    network.add_events()->set_name(name(i));
    for (const int source : {i - 1, i / 3}) {
      v1::Constraint& constraint = *network.add_constraints();
      constraint.set_source(name(source));
      constraint.set_target(name(i));
      constraint.set_min(i % 7 + 0.5);
      constraint.set_max(10 * (i - source));
    }
  }
  return Engine().WriteNetwork(request).value().content();
}

std::string Heatlab(int n) {
  const auto node = [](int i) { return StrCat(R"({"node_id": )", i, "}"); };
  const auto link = [](int i) {
    return StrCat(R"({"first_node": )", i / 3, R"(, "second_node": )", i,
                  R"(, "min_duration": 1.5, "max_duration": "inf"})");
  };
  return StrCat(R"({"nodes": [)", Rows(1, n, node, ",\n"),
                R"(], "constraints": [)", Rows(1, n, link, ",\n"), "]}");
}

std::string NodeLink(int n) {
  const auto node = [](int i) { return StrCat(R"({"id": )", i, "}"); };
  const auto link = [](int i) {
    return StrCat(R"({"source": )", i / 3, R"(, "target": )", i,
                  R"(, "weight": 7.5})");
  };
  return StrCat(R"({"nodes": [)", Rows(0, n, node, ",\n"), R"(], "links": [)",
                Rows(1, n, link, ",\n"), "]}");
}

std::string Hunsberger(int n) {
  return StrCat("# Time-Point Names\n",
                Rows(
                    0, n, [](int i) { return StrCat("'N", i, "'"); }, " "),
                "# Ordinary Edges\n", Rows(1, n, [](int i) {
                  return StrCat("'N", i / 3, "' 7 'N", i, "'");
                }));
}

std::string Demands(int i) { return StrCat(i, " 1 5 2 0 3 1"); }

std::string Progen(int n) {
  return StrCat(
      n, " 4 0 0\n",
      Rows(0, n + 1, [](int i) { return StrCat(i, " 1 1 ", i + 1, " [5]"); }),
      n + 1, " 1 0\n", Rows(0, n + 2, Demands), "9 9 9 9\n");
}

std::string Psplib(int n) {
  return StrCat("****\njobs : ", n,
                "\n- renewable : 4\nPRECEDENCE RELATIONS:\n",
                Rows(1, n, [](int i) { return StrCat(i, " 1 1 ", i + 1); }), n,
                " 1 0\nREQUESTS/DURATIONS:\n", Rows(1, n + 1, Demands),
                "RESOURCEAVAILABILITIES:\n9 9 9 9\n");
}

std::string JobShop(int n) {
  return StrCat(n, " 2\n", Rows(0, n, [](int) { return "0 31 1 47"; }), "0\n",
                Rows(
                    0, n, [](int i) { return StrCat(2 * i); }, " "),
                Rows(
                    0, n, [](int i) { return StrCat(2 * i + 1); }, " "));
}

double SecondsToRead(std::string content) {
  v1::ReadNetworkRequest request;
  request.set_content(std::move(content));
  double least = 1e9;
  for (int run = 0; run < 3; ++run) {
    const std::clock_t began = std::clock();
    const v1::ReadNetworkResponse read = Engine().ReadNetwork(request).value();
    const auto ticks = static_cast<double>(std::clock() - began);
    least = std::min(least, ticks / CLOCKS_PER_SEC);
  }
  return least;
}

using Generator = std::function<std::string(int)>;

void Report(const char* name, const Generator& generate, int size) {
  std::string content = generate(size);
  const double megabytes = static_cast<double>(content.size()) / 1e6;
  const double seconds = SecondsToRead(std::move(content));
  std::printf("%-11s %9d %8.2f %8.3f %6.0f\n", name, size, megabytes, seconds,
              megabytes / seconds);
}

void Run() {
  const auto written = [](v1::Format format) {
    return [format](int events) { return Written(events, format); };
  };
  const std::vector<std::pair<const char*, Generator>> formats = {
      {"json", written(v1::FORMAT_JSON)},
      {"csv", written(v1::FORMAT_CSV)},
      {"dimacs", written(v1::FORMAT_DIMACS)},
      {"graphml", written(v1::FORMAT_GRAPHML)},
      {"heatlab", Heatlab},
      {"node-link", NodeLink},
      {"hunsberger", Hunsberger},
      {"sch", Progen},
      {"sm", Psplib},
      {"jsp", JobShop}};
  std::printf("%-11s %9s %8s %8s %6s\n", "format", "items", "MB", "CPU s",
              "MB/s");
  for (const auto& [name, generate] : formats) {
    constexpr int kProbe = 10'000;
    const double items = kProbe * kLargestPublicBytes /
                         static_cast<double>(generate(kProbe).size());
    for (const int times : {1, 10, 100}) {
      Report(name, generate, static_cast<int>(items * times));
    }
  }
  for (int i = 0; i < 2; ++i) {
    Report(formats[i].first, formats[i].second, 1'000'000);
  }
}

}  // namespace
}  // namespace leeway

int main() { leeway::Run(); }
