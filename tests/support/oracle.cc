#include "tests/support/oracle.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/network/consistency.h"

namespace leeway {

std::optional<Distances> PlainDistances(int size,
                                        const std::vector<Arc>& arcs) {
  Distances d(size, std::vector<Tick>(size, kUnbounded));
  for (int i = 0; i < size; ++i) d[i][i] = 0;
  for (const Arc& arc : arcs)
    d[arc.from][arc.to] = std::min(d[arc.from][arc.to], arc.length);
  for (int k = 0; k < size; ++k) {
    for (int i = 0; i < size; ++i) {
      if (d[i][i] < 0) return std::nullopt;
      for (int j = 0; j < size && d[i][k] != kUnbounded; ++j) {
        if (d[k][j] != kUnbounded)
          d[i][j] = std::min(d[i][j], d[i][k] + d[k][j]);
      }
      if (d[i][i] < 0) return std::nullopt;
    }
  }
  return d;
}

Problem MakeProblem(int size, std::vector<Arc> arcs) {
  Monitor monitor;
  Graph graph(size, std::move(arcs));
  Ranges ranges =
      ComputeRanges(graph, CheckConsistency(graph, monitor)->schedule, monitor)
          .value();
  return {std::move(graph), std::move(ranges)};
}

Problem RandomProblem(Random& random, int events) {
  const Tick unit = random.Below(5) == 0 ? 1'000'000'007 : 1;
  const Tick epoch = random.Below(4) == 0 ? 1'797'724'800'000 : 0;
  const int slack = std::array{2, 10, 60}[random.Below(3)];
  const int horizon = std::array{5, 40, 300}[random.Below(3)];
  const int rigid_percent = std::array{0, 0, 30}[random.Below(3)];
  const int one_sided_percent = std::array{0, 40, 100}[random.Below(3)];
  const int reach = random.Below(2) == 0 ? 3 : events;
  std::vector<Tick> time = {0};
  std::vector<Arc> arcs;
  for (int event = 1; event <= events; ++event) {
    time.push_back(epoch + unit * random.Below(horizon));
    arcs.push_back(
        {kOrigin, event, time[event] + unit * random.Below(horizon)});
    arcs.push_back(
        {event, kOrigin, -time[event] + unit * random.Below(horizon)});
  }
  for (int left = events * random.Between(1, 6) / 2; left > 0; --left) {
    const int a = random.Between(1, events);
    const int b = 1 + (a + random.Below(reach)) % events;
    const int most = random.Below(100) < rigid_percent ? 1 : slack;
    arcs.push_back({a, b, time[b] - time[a] + unit * random.Below(most)});
    if (random.Below(100) < one_sided_percent) continue;
    arcs.push_back({b, a, time[a] - time[b] + unit * random.Below(most)});
  }
  return MakeProblem(events + 1, std::move(arcs));
}

void Decorate(Random& random, Problem& problem, bool min_widths) {
  const int heaviest = std::array{1, 3, 1000}[random.Below(3)];
  const bool some_required = random.Below(3) == 0;
  for (int event = 1; event < problem.size(); ++event) {
    if (heaviest > 1) problem.weights[event] = random.Between(0, heaviest);
    if (some_required && random.Below(4) == 0) problem.required[event] = 1;
    if (!min_widths || random.Below(5) != 0) continue;
    problem.min_widths[event] =
        problem.ranges.width(event) / random.Between(1, 8);
    problem.required[event] = 1;
  }
}

Total PlainAssignment(const Distances& distances,
                      const std::vector<char>& kept) {
  std::vector<int> events = {kOrigin};
  for (int event = 1; event < std::ssize(kept); ++event) {
    if (kept[event]) events.push_back(event);
  }
  const auto cost = [&](int row, int column) {
    const int i = events[row];
    const int j = events[column];
    return i == j ? distances[kOrigin][i] + distances[i][kOrigin]
                  : distances[i][j];
  };
  // Grow the matching by the cheapest alternating path, found by Bellman-Ford.
  const int size = static_cast<int>(events.size());
  std::vector<int> row_of(size, 0);
  Total total = 0;
  for (int source = 1; source < size; ++source) {
    std::vector<Tick> reach(size);
    std::vector<int> before(size, 0);
    for (int column = 1; column < size; ++column)
      reach[column] = cost(source, column);
    for (bool changed = true; changed;) {
      changed = false;
      for (int via = 1; via < size; ++via) {
        for (int column = 1; column < size && row_of[via] != 0; ++column) {
          const Tick length =
              reach[via] - cost(row_of[via], via) + cost(row_of[via], column);
          if (length >= reach[column]) continue;
          reach[column] = length;
          before[column] = via;
          changed = true;
        }
      }
    }
    int column = static_cast<int>(
        std::find(row_of.begin() + 1, row_of.end(), 0) - row_of.begin());
    for (int other = column; other < size; ++other) {
      if (row_of[other] == 0 && reach[other] < reach[column]) column = other;
    }
    total += reach[column];
    for (; column != 0; column = before[column]) {
      row_of[column] = before[column] == 0 ? source : row_of[before[column]];
    }
  }
  return total;
}

std::optional<Total> PlainValue(const Problem& problem,
                                const Distances& distances,
                                const std::vector<char>& kept) {
  // Node e is the start of event e, and size + e its end.
  const int size = problem.size();
  std::vector<Arc> arcs = {{kOrigin, size, 0}, {size, kOrigin, 0}};
  std::vector<int64_t> excess(2 * size_t{1} * size);
  for (int i = 0; i < size; ++i) {
    if (i != kOrigin && !kept[i]) continue;
    for (int j = 0; j < size; ++j) {
      if (j != i && (j == kOrigin || kept[j]))
        arcs.push_back({i, size + j, distances[i][j]});
    }
    arcs.push_back({size + i, i, -problem.min_widths[i]});
    excess[i] = problem.weights[i];
    excess[size + i] = -problem.weights[i];
  }
  if (problem.HasMinWidths() && !PlainDistances(2 * size, arcs))
    return std::nullopt;

  std::vector<int64_t> flow(arcs.size());
  Total total = 0;
  for (int source = 1; source < size; ++source) {
    while (excess[source] > 0) {
      std::vector<Tick> reach(excess.size(), kUnbounded);
      std::vector<int> via(excess.size());
      reach[source] = 0;
      for (bool changed = true; changed;) {
        changed = false;
        const auto relax = [&](int from, int to, Tick length, int arc) {
          if (reach[from] == kUnbounded || reach[from] + length >= reach[to])
            return;
          reach[to] = reach[from] + length;
          via[to] = arc;
          changed = true;
        };
        for (int a = 0; a < std::ssize(arcs); ++a) {
          relax(arcs[a].from, arcs[a].to, arcs[a].length, a);
          if (flow[a] > 0) relax(arcs[a].to, arcs[a].from, -arcs[a].length, a);
        }
      }
      const int sink = static_cast<int>(
          std::min_element(excess.begin(), excess.end()) - excess.begin());
      const auto back = [&](int node) {
        return arcs[via[node]].from + arcs[via[node]].to - node;
      };
      int64_t amount = std::min(excess[source], -excess[sink]);
      for (int node = sink; node != source; node = back(node)) {
        if (arcs[via[node]].from == node)
          amount = std::min(amount, flow[via[node]]);
      }
      for (int node = sink; node != source; node = back(node)) {
        flow[via[node]] += arcs[via[node]].from == node ? -amount : amount;
      }
      excess[source] -= amount;
      excess[sink] += amount;
      total += Total{amount} * reach[sink];
    }
  }
  return total;
}

std::optional<std::pair<Total, int>> Enumerate(const Problem& problem,
                                               const Distances& distances) {
  const bool plain = problem.HasUnitWeights() && !problem.HasMinWidths();
  std::optional<std::pair<Total, int>> best;
  for (int bits = 0; bits < 1 << problem.size(); bits += 2) {
    std::vector<char> kept(problem.size());
    bool allowed = true;
    for (int event = 1; event < problem.size(); ++event) {
      kept[event] = static_cast<char>(bits >> event & 1);
      allowed &= kept[event] || !problem.required[event];
    }
    if (!allowed) continue;
    const std::optional<Total> value =
        plain ? PlainAssignment(distances, kept)
              : PlainValue(problem, distances, kept);
    if (value)
      best = std::max(
          best, std::optional(std::pair(*value, __builtin_popcount(bits))));
  }
  return best;
}

std::string CheckWindows(const Problem& problem, const Distances& distances,
                         const Windows& windows) {
  if (windows.kept[kOrigin] || windows.start[kOrigin] != 0 ||
      windows.end[kOrigin] != 0)
    return "the origin has a window";
  Total total = 0;
  for (int i = 0; i < problem.size(); ++i) {
    if (problem.required[i] && !windows.kept[i])
      return absl::StrCat("dropped the required ", i);
    if (i != kOrigin && !windows.kept[i]) continue;
    if (windows.end[i] - windows.start[i] < problem.min_widths[i])
      return absl::StrCat("too narrow: ", i);
    total += Total{problem.weights[i]} * (windows.end[i] - windows.start[i]);
    for (int j = 0; j < problem.size(); ++j) {
      if (j != i && (j == kOrigin || windows.kept[j]) &&
          windows.end[j] - windows.start[i] > distances[i][j]) {
        return absl::StrCat("not independent: ", i, " and ", j);
      }
    }
  }
  return total == windows.value ? "" : "the widths do not add up to the value";
}

std::string CheckCertificate(const Problem& problem, const Distances& distances,
                             const Windows& windows,
                             const std::vector<Transfer>& flow) {
  std::vector<int64_t> sent(problem.size());
  std::vector<int64_t> received(problem.size());
  Total cost = 0;
  for (const auto [from, to, amount] : flow) {
    if (amount <= 0 || from == to)
      return "a transfer is empty, negative or a loop";
    sent[from] += amount;
    received[to] += amount;
    cost += Total{amount} * distances[from][to];
  }
  for (int event = 1; event < problem.size(); ++event) {
    if (sent[event] != received[event])
      return absl::StrCat("unbalanced: ", event);
    if (windows.kept[event] ? sent[event] < problem.weights[event]
                            : sent[event] > 0) {
      return absl::StrCat("wrong supply: ", event);
    }
    cost -=
        Total{sent[event] - problem.weights[event]} * problem.min_widths[event];
  }
  return cost == windows.value ? CheckWindows(problem, distances, windows)
                               : "the flow's cost is not the value";
}

}  // namespace leeway
