// Sequences of events that can be cut and joined, and that tell in logarithmic
// time where an event is. Each is a treap.

#ifndef LEEWAY_CORE_BOUNDS_ROUTES_H_
#define LEEWAY_CORE_BOUNDS_ROUTES_H_

#include <cstdint>
#include <vector>

#include "core/base/ticks.h"

namespace leeway {

class Routes {
 public:
  // `route` identifies a sequence until the next change.
  struct Place {
    int route;
    int rank;
  };

  // Every event but the origin starts alone.
  explicit Routes(int size);

  Place Find(int event) const;
  void CutAfter(int event);
  // `last` ends one sequence, and `first` begins another.
  void Join(int last, int first);

 private:
  // The origin stands for no node.
  struct Node {
    int parent = kOrigin;
    int left = kOrigin;
    int right = kOrigin;
    int size = 1;
  };

  void Adopt(int parent, int left, int right);
  int Merge(int left, int right);

  std::vector<Node> nodes_;
  std::vector<uint32_t> priorities_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BOUNDS_ROUTES_H_
