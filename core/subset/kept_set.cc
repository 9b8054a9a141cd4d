#include "core/subset/kept_set.h"

namespace leeway {

bool KeptSet::MoveTo(const std::vector<char>& target) {
  // Drops first: a minimum width that the target meets is then met throughout.
  for (const bool adding : {false, true}) {
    for (int event = 1; event < std::ssize(kept_); ++event) {
      if (kept_[event] == target[event] || (target[event] != 0) != adding)
        continue;
      if (!(adding ? TryAdd(event) : TryDrop(event))) return false;
      Commit();
    }
  }
  return true;
}

}  // namespace leeway
