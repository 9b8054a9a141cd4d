#include "core/bounds/tour.h"

#include <algorithm>
#include <numeric>

namespace leeway {

Tour::Tour(const Problem& problem, const CostMatrix& matrix,
           const Windows& windows, const std::vector<Transfer>& flow,
           Meter& meter)
    : problem_(problem),
      matrix_(matrix),
      size_(problem.size()),
      position_(size_),
      candidates_(size_) {
  Patch(flow, meter);
  for (int i = 0; i < size_; ++i) {
    position_[order_[i]] = i;
    length_ += matrix(order_[i], order_[(i + 1) % size_]);
  }
  FindCandidates(windows, meter);
  pending_ = order_;
  Descend(meter);
}

// Joins the flow's cycles to the origin's, each at the cheapest pair of arcs.
void Tour::Patch(const std::vector<Transfer>& flow, Meter& meter) {
  std::vector<std::vector<int>> successors(size_);
  for (const Transfer& transfer : flow)
    successors[transfer.from].push_back(transfer.to);
  std::vector<char> seen(size_);
  for (int root = 0; root < size_; ++root) {
    // A depth-first order follows the flow wherever it does not branch.
    std::vector<int> cycle;
    for (std::vector<int> stack = {root}; !stack.empty();) {
      const int event = stack.back();
      stack.pop_back();
      if (std::exchange(seen[event], 1)) continue;
      cycle.push_back(event);
      stack.insert(stack.end(), successors[event].begin(),
                   successors[event].end());
    }
    if (cycle.empty()) continue;
    Tick least = kUnbounded;
    size_t after = order_.size();
    size_t first = 0;
    for (size_t k = 0; k < cycle.size() && !meter.Spend(std::ssize(order_));
         ++k) {
      const int head = cycle[k];
      const int tail = cycle[(k == 0 ? cycle.size() : k) - 1];
      for (size_t i = 1; i <= order_.size(); ++i) {
        const int from = order_[i - 1];
        const int to = order_[i == order_.size() ? 0 : i];
        const Tick extra = matrix_(from, head) + matrix_(tail, to) -
                           matrix_(from, to) - matrix_(tail, head);
        if (extra < least)
          std::tie(least, after, first) = std::tuple(extra, i, k);
      }
    }
    std::rotate(cycle.begin(), cycle.begin() + static_cast<int>(first),
                cycle.end());
    order_.insert(order_.begin() + static_cast<int>(after), cycle.begin(),
                  cycle.end());
  }
}

void Tour::FindCandidates(const Windows& windows, Meter& meter) {
  constexpr int kCandidates = 8;
  for (int event = 0; event < size_; ++event)
    price_.push_back(windows.end[event] - problem_.ranges.earliest[event]);
  std::vector<std::pair<Tick, int>> ranked;
  for (int from = 0; from < size_ && !meter.Spend(size_); ++from) {
    ranked.clear();
    for (int to = 0; to < size_; ++to) {
      if (to != from) ranked.emplace_back(matrix_(from, to) - price_[to], to);
    }
    const auto end = ranked.begin() + std::min(kCandidates, size_ - 1);
    std::partial_sort(ranked.begin(), end, ranked.end());
    for (auto it = ranked.begin(); it != end; ++it)
      candidates_[from].push_back(it->second);
  }
}

int Tour::Next(int event) const {
  return order_[position_[event] + 1 == size_ ? 0 : position_[event] + 1];
}

int Tour::Previous(int event) const {
  return order_[(position_[event] == 0 ? size_ : position_[event]) - 1];
}

int Tour::Steps(int from, int to) const {
  const int steps = position_[to] - position_[from];
  return steps < 0 ? steps + size_ : steps;
}

// For a, b and c in tour order: a goes to b's successor, b to c's and c to a's.
void Tour::Exchange(int a, int b, int c) {
  length_ += matrix_(a, Next(b)) + matrix_(b, Next(c)) + matrix_(c, Next(a)) -
             matrix_(a, Next(a)) - matrix_(b, Next(b)) - matrix_(c, Next(c));
  pending_.insert(pending_.end(), {a, b, c});
  exchanges_.push_back({a, c, b});
  std::array<int, 3> cuts = {position_[a] + 1, position_[b] + 1,
                             position_[c] + 1};
  std::sort(cuts.begin(), cuts.end());
  std::rotate(order_.begin() + cuts[0], order_.begin() + cuts[1],
              order_.begin() + cuts[2]);
  for (int i = cuts[0]; i < cuts[2]; ++i) position_[order_[i]] = i;
}

bool Tour::ImproveAt(int a) {
  const auto cost = [&](int from, int to) {
    return matrix_(from, to) - price_[to];
  };
  for (const int after_b : candidates_[a]) {
    const Tick first_gain = cost(a, Next(a)) - cost(a, after_b);
    if (first_gain <= 0) break;
    const int b = Previous(after_b);
    for (const int after_c : candidates_[b]) {
      const Tick gain = first_gain + cost(b, after_b) - cost(b, after_c);
      if (gain <= 0) break;
      const int c = Previous(after_c);
      if (Steps(a, c) > Steps(a, b) &&
          gain + cost(c, after_c) - cost(c, Next(a)) > 0) {
        Exchange(a, b, c);
        return true;
      }
    }
  }
  return false;
}

void Tour::Descend(Meter& meter) {
  while (!pending_.empty() && !meter.Spend(16)) {
    const int event = pending_.back();
    pending_.pop_back();
    if (ImproveAt(event)) meter.Spend(size_ / 8);
  }
}

void Tour::Improve(int64_t work, Total target, Meter& meter) {
  const int64_t end = meter.work() + work;
  while (size_ > 3 && meter.work() < end && length_ > target &&
         !meter.Spend(size_ / 4)) {
    const Total before = length_;
    exchanges_.clear();
    // Kick: force a promising arc or two into the tour.
    int a = random_.Below(size_);
    for (int kicks = random_.Between(1, 2); kicks > 0; --kicks) {
      const auto pick = [&](int from) {
        const std::vector<int>& options = candidates_[from];
        return options.empty() ? from
                               : Previous(options[random_.Below(
                                     static_cast<int>(options.size()))]);
      };
      int b = pick(a);
      int c = pick(b);
      if (a == b || b == c || a == c) continue;
      if (Steps(a, c) < Steps(a, b)) std::swap(b, c);
      Exchange(a, b, c);
      a = Next(c);
    }
    Descend(meter);
    if (length_ <= before) continue;
    for (size_t i = exchanges_.size(); i-- > 0;) {
      const auto [x, y, z] = exchanges_[i];
      Exchange(x, y, z);
    }
    pending_.clear();
  }
}

Total Tour::Bound() const {
  std::vector<int> next(size_);
  std::vector<int> previous(size_);
  std::vector<int> events;
  for (int event = 0; event < size_; ++event) {
    next[event] = Next(event);
    previous[event] = Previous(event);
    if (event != kOrigin) events.push_back(event);
  }
  const std::vector<int64_t>& weights = problem_.weights;
  std::sort(events.begin(), events.end(),
            [&](int a, int b) { return weights[a] < weights[b]; });
  Total bound = 0;
  Total length = length_;
  int64_t level = 0;
  for (const int event : events) {
    bound += length * (weights[event] - level);
    level = weights[event];
    const int from = previous[event];
    const int to = next[event];
    length += matrix_(from, to) - matrix_(from, event) - matrix_(event, to);
    next[from] = to;
    previous[to] = from;
  }
  return bound;
}

}  // namespace leeway
