// A live network with the caller's names and numbers. Nothing here validates.
//
// A step runs in a frame: Declare its events and Measure its bounds, FitScale,
// PlaceEvents, change rules or Commit, then finish it on network() and Count.

#ifndef LEEWAY_CORE_ENGINE_LIVE_LIVE_PLAN_H_
#define LEEWAY_CORE_ENGINE_LIVE_LIVE_PLAN_H_

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "absl/status/statusor.h"
#include "core/engine/live/rule_book.h"
#include "core/live/live_network.h"
#include "core/network/scale.h"

namespace leeway {

class LivePlan {
 public:
  struct Record {
    bool committed() const { return start != -HUGE_VAL; }

    std::shared_ptr<const v1::Event> declared;
    int agent = -1;
    // As rounded, like the commitment.
    double min_width = 0;
    double start = -HUGE_VAL;
    double end = HUGE_VAL;
    // No arc that ever left the event was longer.
    double longest = 0;
  };

  struct Totals {
    int events = 0;
    int kept = 0;
    Total naive = 0;
    Total value = 0;
  };

  struct Agent {
    int first_event;
    Totals totals;
  };

  struct Header {
    Scale scale;
    bool rounded = false;
    // No time or bound so far was larger, and no path between events longer.
    double largest = 0;
    double longest_path = 0;
    ScaleChooser weights;
    Scale weight_scale;
    Totals totals;
    int64_t text_bytes = 0;
  };

  // The horizon must have an end, and be whole ticks of `scale`.
  LivePlan(const std::string& origin, std::optional<v1::Horizon> horizon,
           const Scale& scale, bool rounded, bool policies);

  int size() const { return records_.size(); }
  const Record& record(int event) const { return records_[event]; }
  const std::string& name(int event) const {
    return records_[event].declared->name();
  }
  std::optional<int> Find(const std::string& name) const;
  const Table<Agent>& agents() const { return agents_; }
  const RuleBook& book() const { return book_; }
  const Header& header() const { return header_[0]; }
  const std::optional<v1::Horizon>& horizon() const { return horizon_; }
  bool policies() const { return policies_; }
  const LiveGraph& graph() const { return network_.graph(); }
  const LiveNetwork& network() const { return network_; }
  LiveNetwork& network() { return network_; }

  // Frames, as in core/live/table.h. The last two close all from `depth` on.
  int depth() const { return book_.depth(); }
  void Begin();
  void MergeTo(int depth);
  void UndoTo(int depth);
  int64_t HistoryBytes() const;
  int64_t Bytes() const;

  void Declare(const v1::Event& event);
  void Measure(int source, int target, const v1::Constraint& constraint);
  // Takes a finer scale if the numbers need one and there is room for it.
  absl::Status FitScale(const std::vector<double>& numbers,
                        std::string_view field);
  void PlaceEvents();

  // The two that return false do so as LiveNetwork's calls do. `bounds` stand
  // for those of `written`; for an id in use they must be no looser than
  // before.
  bool PutRule(int id, const v1::Constraint& written, int source, int target,
               const v1::Constraint& bounds);
  void RemoveRule(int id);
  void SkipIdsTo(int id) { book_.SkipTo(id); }
  bool Commit(int event, double start, double end);

  // After LiveNetwork::UpdateRanges: an error if an event is unbounded, or too
  // far out to be exact.
  absl::Status CheckRanges(std::string_view field);
  // Brings totals and policies up to date, once the windows are.
  void Count();

 private:
  // Rounds an upper bound up to a tick, and leaves it so in `value`.
  Tick RoundUp(double& value);
  void AddToTotals(int event, const LiveEvent& state, int sign);

  const std::optional<v1::Horizon> horizon_;
  const bool policies_;
  LiveNetwork network_;
  RuleBook book_;
  Table<Record> records_;
  Table<Agent> agents_;
  Cell<Header> header_;
  std::vector<Undoable*> tables_;
  std::unordered_map<std::string, int> event_numbers_;
  std::unordered_map<std::string, int> agent_numbers_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIVE_LIVE_PLAN_H_
