// The optimal windows of a subset of the events, kept up to date as single
// events leave and join it. Every method works through this interface.

#ifndef LEEWAY_CORE_SUBSET_KEPT_SET_H_
#define LEEWAY_CORE_SUBSET_KEPT_SET_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "core/base/monitor.h"
#include "core/flow/problem.h"

namespace leeway {

class KeptSet {
 public:
  virtual ~KeptSet() = default;

  // A copy without history, for another thread or another attempt.
  virtual std::unique_ptr<KeptSet> Clone() const = 0;

  // The largest weighted total width of the kept events' windows.
  Total value() const { return value_; }
  const std::vector<char>& kept() const { return kept_; }
  int kept_count() const { return kept_count_; }

  // Each makes its change and returns true if the value is then at least
  // `floor`. It changes nothing if the value would be lower, if a minimum width
  // would not be met, or if the monitor stops it.
  virtual bool TryDrop(int event, Total floor = 0) = 0;
  virtual bool TryAdd(int event, Total floor = 0) = 0;

  // Dropping `event` gains at most this, for as long as its own flow stays as
  // it is. Takes constant time.
  virtual Total DropGainBound(int event) const = 0;

  // Changes can be undone until Commit forgets them, and all marks with them.
  virtual size_t Mark() const = 0;
  virtual void Rollback(size_t mark) = 0;
  virtual void Commit() = 0;

  // Appends the events whose flow has changed since `mark`, with repeats. What
  // a drop gained stays an upper bound until one of its events is touched
  // again.
  virtual void AppendTouched(size_t mark, std::vector<int>& events) const = 0;

  virtual Windows GetWindows() const = 0;
  // The flow that proves the value. Transfers follow shortest paths.
  virtual std::vector<Transfer> GetFlow() const = 0;

  // On large networks a few searches run the length of the plan. After this, a
  // search may give up past `work` steps and keep the width that it has gained.
  // Windows stay independent, but value() may fall short of the subset's, and
  // GetFlow proves nothing, until Finish returns true.
  virtual void LimitSearches(int64_t /*work*/) {}
  virtual bool exact() const { return true; }

  // Takes up the searches that gave up, until the meter reaches `work_end`, and
  // commits. Returns whether none is left.
  virtual bool Finish(int64_t /*work_end*/) { return true; }

  // Changes the subset to `target` and commits. False if a step failed.
  bool MoveTo(const std::vector<char>& target);

  Meter& meter() { return meter_; }
  bool stopped() const { return meter_.monitor().stopped(); }

 protected:
  KeptSet(int size, Monitor& monitor) : kept_(size), meter_(monitor) {}
  KeptSet(const KeptSet&) = default;

  void SetKept(int event, bool kept) {
    kept_[event] = kept ? 1 : 0;
    kept_count_ += kept ? 1 : -1;
  }

  Total value_ = 0;
  std::vector<char> kept_;
  int kept_count_ = 0;
  Meter meter_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_SUBSET_KEPT_SET_H_
