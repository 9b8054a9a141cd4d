// Random requests, and plain checks of answers in the caller's own units.

#ifndef LEEWAY_TESTS_CORE_AGENTS_SUPPORT_H_
#define LEEWAY_TESTS_CORE_AGENTS_SUPPORT_H_

#include <map>
#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/engine/engine.h"

namespace leeway {

using WindowList = google::protobuf::RepeatedPtrField<v1::Window>;

// Far above the error of doubles, and far below any tick in these tests.
inline constexpr double kNoise = 1e-10;

struct NetworkStyle {
  int agents = 0;
  bool weights = false;
  bool min_widths = false;
  // Every number is a multiple of 1 / denominator.
  double denominator = 1;
};

NetworkStyle RandomStyle(Random& random);

// Consistent and bounded, though its minimum widths may not fit.
v1::Network RandomNetwork(Random& random, int events,
                          const NetworkStyle& style);

// The answer, which must be one.
v1::AnalyzeResponse Analyzed(const v1::Network& network,
                             const v1::AnalyzeOptions& options);

// Options that keep exactly the events that have a window.
v1::AnalyzeOptions SameSubset(const WindowList& windows);

// All distances by Floyd-Warshall. Events are numbered as declared, from 1.
class PlainNetwork {
 public:
  explicit PlainNetwork(const v1::Network& network);

  int size() const { return static_cast<int>(distances_.size()); }
  int number(const std::string& name) const { return numbers_.at(name); }
  double distance(int from, int to) const { return distances_[from][to]; }
  double earliest(int event) const { return -distance(event, 0); }
  double latest(int event) const { return distance(0, event); }
  bool consistent() const;

  void Fix(int event, double time);

  // The first or last time of an event, or one between.
  double PickTime(Random& random, int event) const;

  // What keeps the windows from being independent, or "".
  std::string CheckWindows(const WindowList& windows,
                           double tolerance = kNoise) const;

  // What is wrong with the dropped events' policies, tiers aside, or "".
  std::string CheckPolicies(const WindowList& windows) const;

 private:
  struct Span {
    int event;
    double start;
    double end;
  };

  // The origin's window and the kept events'.
  std::vector<Span> Spans(const WindowList& windows) const;
  void CloseOver(int via);

  std::map<std::string, int> numbers_;
  std::vector<std::vector<double>> distances_;
};

}  // namespace leeway

#endif  // LEEWAY_TESTS_CORE_AGENTS_SUPPORT_H_
