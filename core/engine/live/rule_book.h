// The constraints of a live network by id, with changes that can be undone.

#ifndef LEEWAY_CORE_ENGINE_LIVE_RULE_BOOK_H_
#define LEEWAY_CORE_ENGINE_LIVE_RULE_BOOK_H_

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "core/live/table.h"
#include "leeway/v1/network.pb.h"

namespace leeway {

struct Rule {
  v1::Constraint written;
  int source;
  int target;
  // As rounded; infinite where there is no bound.
  double min;
  double max;
};

class RuleBook : public Undoable {
 public:
  using Rules = std::map<int, Rule>;

  const Rules& rules() const { return rules_; }
  int next_id() const { return next_id_; }

  // These three need an open frame. Ids below `id` are not given out again.
  void SkipTo(int id) { next_id_ = std::max(next_id_, id); }
  void Put(int id, Rule rule);
  void Remove(int id);

  int depth() const override { return static_cast<int>(frames_.size()); }
  void Begin() override { frames_.push_back({next_id_}); }
  void Merge() override;
  void Undo() override;
  int64_t HistoryBytes() const override { return history_bytes_; }

  // Roughly what the rules in force take.
  int64_t bytes() const { return bytes_; }

 private:
  struct Frame {
    int first_new_id;
    // The older rules that were changed or removed.
    Rules old;
  };

  Rules rules_;
  int next_id_ = 0;
  std::vector<Frame> frames_;
  int64_t bytes_ = 0;
  int64_t history_bytes_ = 0;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIVE_RULE_BOOK_H_
