#include "benchmarks/families.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/random.h"

namespace leeway {
namespace {

// Gaps with up to `slack` on each side of a hidden schedule always hold
// together.
class Builder {
 public:
  Builder(int events, uint64_t seed)
      : random(seed), time(events + 1), events(events) {
    network.size = events + 1;
  }

  void Scatter(int horizon) {
    network.horizon = horizon;
    for (int event = 1; event <= events; ++event)
      time[event] = random.Between(0, horizon);
  }

  void Tie(int source, int target, int slack) {
    if (source == target || std::max(source, target) > events) return;
    const Tick gap = time[target] - time[source];
    network.gaps.push_back({source, target, gap - random.Between(0, slack),
                            gap + random.Between(0, slack)});
  }

  // An activity from event `start` to the next, if there is a next.
  void Activity(int start, int spread) {
    if (start == events) return;
    const int duration = random.Between(1, 60);
    network.gaps.push_back(
        {start, start + 1, duration, duration + random.Between(0, spread)});
    time[start + 1] = time[start] + duration;
  }

  Random random;
  std::vector<Tick> time;
  const int events;
  GeneratedNetwork network;
};

void Project(Builder& b) {
  constexpr int kNearby = 20;
  for (int start = 1; start <= b.events; start += 2) {
    for (int k = 0; k < 2 && start > 1; ++k) {
      const int end =
          start + 1 - 2 * b.random.Between(1, std::min(kNearby, start / 2));
      b.network.gaps.push_back({end, start, 0, kUnbounded});
      b.time[start] = std::max(b.time[start], b.time[end]);
    }
    b.Activity(start, 5);
  }
  b.network.horizon = *std::max_element(b.time.begin(), b.time.end()) * 13 / 10;
}

void Scattered(Builder& b) {
  b.Scatter(1000);
  for (int event = 1; event <= b.events; ++event) {
    for (int k = 0; k < 3; ++k)
      b.Tie(event, b.random.Between(1, b.events), 100);
  }
}

void Band(Builder& b) {
  b.Scatter(20 * b.events);
  std::sort(b.time.begin(), b.time.end());
  for (int event = 1; event < b.events; ++event) {
    for (int k = 0; k < 3; ++k)
      b.Tie(event, event + b.random.Between(1, std::min(12, b.events - event)),
            100);
  }
}

// Ten activities an agent, with one-sided constraints within and between
// agents.
void MultiAgent(Builder& b) {
  constexpr int kPerAgent = 20;
  b.network.events_per_agent = kPerAgent;
  b.Scatter(540);
  b.network.horizon = 600;
  for (int start = 1; start <= b.events; start += 2) b.Activity(start, 60);
  for (int event = 1; event <= b.events; ++event) {
    const int first = event - (event - 1) % kPerAgent;
    for (int k = 0; k < 5; ++k) {
      const int other =
          k % 2 == 0 ? b.random.Between(
                           first, std::min(b.events, first + kPerAgent - 1))
                     : b.random.Between(1, b.events);
      const Tick min =
          b.time[other] - b.time[event] - b.random.Between(50, 600);
      if (other != event)
        b.network.gaps.push_back({event, other, min, kUnbounded});
    }
  }
}

// A ring of diamonds, each two paths of five steps between the same two events.
void Diamonds(Builder& b) {
  b.Scatter(20 * b.events);
  std::sort(b.time.begin(), b.time.end());
  for (int top = 1; top <= b.events; top += 9) {
    for (int side = 1; side <= 2; ++side) {
      int last = top;
      for (int next = top + side; next <= std::min(top + 8, b.events);
           next += 2) {
        b.Tie(last, next, 100);
        last = next;
      }
      b.Tie(last, top + 9 <= b.events ? top + 9 : 1, 100);
    }
  }
}

// A random 4-tree: each new event is tied to all of an existing clique.
void Chordal(Builder& b) {
  b.Scatter(1000);
  std::vector<std::array<int, 4>> cliques = {{1, 2, 3, 4}};
  for (int event = 1; event <= b.events; ++event) {
    std::array<int, 4> clique =
        cliques[b.random.Below(static_cast<int>(cliques.size()))];
    for (const int member : clique) {
      if (member < event) b.Tie(member, event, 100);
    }
    if (event <= 4) continue;
    clique[b.random.Below(4)] = event;
    cliques.push_back(clique);
  }
}

// A square grid with one street in five missing.
void Roads(Builder& b) {
  b.Scatter(10'000);
  const int width = std::max(1, static_cast<int>(std::sqrt(b.events)));
  for (int event = 1; event <= b.events; ++event) {
    if (event % width != 0 && b.random.Below(5) != 0)
      b.Tie(event, event + 1, 100);
    if (b.random.Below(5) != 0) b.Tie(event, event + width, 100);
  }
}

constexpr std::pair<const char*, void (*)(Builder&)> kFamilies[] = {
    {"project", Project},   {"random", Scattered},
    {"band", Band},         {"multi-agent", MultiAgent},
    {"diamonds", Diamonds}, {"chordal", Chordal},
    {"roads", Roads}};

}  // namespace

std::vector<Arc> GeneratedNetwork::Arcs() const {
  std::vector<Arc> arcs;
  arcs.reserve(2 * (gaps.size() + size));
  for (const Gap& gap : gaps) {
    if (gap.max != kUnbounded)
      arcs.push_back({gap.source, gap.target, gap.max});
    arcs.push_back({gap.target, gap.source, -gap.min});
  }
  for (int event = 1; event < size; ++event) {
    arcs.push_back({kOrigin, event, horizon});
    arcs.push_back({event, kOrigin, 0});
  }
  return arcs;
}

std::vector<std::string> FamilyNames() {
  std::vector<std::string> names;
  for (const auto& [name, build] : kFamilies) names.emplace_back(name);
  return names;
}

std::optional<GeneratedNetwork> Generate(std::string_view family, int events,
                                         uint64_t seed) {
  for (const auto& [name, build] : kFamilies) {
    if (family != name) continue;
    Builder builder(events, seed);
    build(builder);
    return std::move(builder.network);
  }
  return std::nullopt;
}

}  // namespace leeway
