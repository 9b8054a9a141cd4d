#include "core/engine/live/live_plan.h"

#include <algorithm>
#include <utility>

#include "core/engine/pose.h"

namespace leeway {
namespace {

double WeightOf(const v1::Event& event) {
  return event.has_weight() ? event.weight() : 1;
}

}  // namespace

LivePlan::LivePlan(const std::string& origin,
                   std::optional<v1::Horizon> horizon, const Scale& scale,
                   bool rounded, bool policies)
    : horizon_(std::move(horizon)),
      policies_(policies),
      tables_(network_.tables()) {
  tables_.insert(tables_.end(), {&records_, &agents_, &header_, &book_});
  auto declared = std::make_shared<v1::Event>();
  declared->set_name(origin);
  records_.Append({std::move(declared)});
  event_numbers_[origin] = kOrigin;
  Header& header = header_.Edit() = {.scale = scale, .rounded = rounded};
  if (horizon_) header.largest = std::max(-horizon_->start(), horizon_->end());
}

std::optional<int> LivePlan::Find(const std::string& name) const {
  const auto entry = event_numbers_.find(name);
  if (entry == event_numbers_.end()) return std::nullopt;
  return entry->second;
}

void LivePlan::Begin() {
  for (Undoable* table : tables_) table->Begin();
}

void LivePlan::MergeTo(int depth) {
  for (Undoable* table : tables_) {
    while (table->depth() > depth) table->Merge();
  }
}

void LivePlan::UndoTo(int depth) {
  for (; agents_.depth() > depth; agents_.Undo()) {
    for (int agent = agents_.old_size(); agent < agents_.size(); ++agent)
      agent_numbers_.erase(
          record(agents_[agent].first_event).declared->agent());
  }
  for (; records_.depth() > depth; records_.Undo()) {
    for (int event = records_.old_size(); event < size(); ++event)
      event_numbers_.erase(name(event));
  }
  for (Undoable* table : tables_) {
    while (table->depth() > depth) table->Undo();
  }
}

int64_t LivePlan::HistoryBytes() const {
  int64_t bytes = 0;
  for (const Undoable* table : tables_) bytes += table->HistoryBytes();
  return bytes;
}

int64_t LivePlan::Bytes() const {
  constexpr int64_t kBytesPerEvent = 1200;
  return kBytesPerEvent * size() + 2 * header().text_bytes + book_.bytes() +
         HistoryBytes();
}

void LivePlan::Declare(const v1::Event& event) {
  const int number = size();
  const auto known = agent_numbers_.find(event.agent());
  const bool first = known == agent_numbers_.end();
  const int agent = first ? agents_.size() : known->second;
  records_.Append({.declared = std::make_shared<v1::Event>(event),
                   .agent = agent,
                   .min_width = event.min_width()});
  event_numbers_[event.name()] = number;
  if (first) {
    agents_.Append({number});
    agent_numbers_[event.agent()] = agent;
  }
  Header& header = header_.Edit();
  header.largest = std::max(header.largest, event.min_width());
  header.longest_path += event.min_width();
  header.weights.Add(WeightOf(event));
  header.text_bytes += std::ssize(event.name()) + std::ssize(event.agent());
}

void LivePlan::PlaceEvents() {
  const int first = graph().size();
  if (first == size()) return;
  Header& header = header_.Edit();
  const Scale scale =
      header.weights.Choose(0, kMaxWeightTicks).value_or(Scale());
  const auto weight = [&](int event) {
    const double value = WeightOf(*record(event).declared);
    const std::optional<Tick> exact = scale.Exact(value);
    header.rounded |= !exact;
    return exact.value_or(std::llround(value / scale.resolution()));
  };
  if (scale.digits() != header.weight_scale.digits()) {
    header.weight_scale = scale;
    for (int event = 1; event < first; ++event)
      network_.SetWeight(event, weight(event));
  }
  std::array<Tick, 2> bound = {kFar, kFar};
  if (horizon_) {
    bound = {header.scale.Ceil(-horizon_->start()),
             header.scale.Ceil(horizon_->end())};
  }
  for (int event = first; event < size(); ++event) {
    double negated = -record(event).min_width;
    network_.AddEvent(bound, weight(event), -RoundUp(negated));
    records_.Edit(event).min_width = -negated;
  }
}

bool LivePlan::PutRule(int id, const v1::Constraint& written, int source,
                       int target, const v1::Constraint& bounds) {
  double max = bounds.has_max() ? bounds.max() : HUGE_VAL;
  double negated_min = bounds.has_min() ? -bounds.min() : HUGE_VAL;
  const Arc arcs[] = {{source, target, RoundUp(max)},
                      {target, source, RoundUp(negated_min)}};
  book_.Put(id, {written, source, target, -negated_min, max});
  return std::all_of(std::begin(arcs), std::end(arcs), [&](const Arc& arc) {
    return arc.length == kUnbounded || network_.SetArc(arc, id);
  });
}

void LivePlan::RemoveRule(int id) {
  const Rule& rule = book_.rules().at(id);
  if (rule.max != HUGE_VAL) network_.EraseArc(rule.source, rule.target, id);
  if (rule.min != -HUGE_VAL) network_.EraseArc(rule.target, rule.source, id);
  book_.Remove(id);
}

bool LivePlan::Commit(int event, double start, double end) {
  const bool single_time = start == end;
  double negated_start = -start;
  const Tick first = -RoundUp(negated_start);
  const Tick last = RoundUp(end);
  Record& entry = records_.Edit(event);
  entry.start = std::max(entry.start, -negated_start);
  entry.end = std::min(entry.end, end);
  return network_.Commit(event, first, last, single_time);
}

void LivePlan::AddToTotals(int event, const LiveEvent& state, int sign) {
  const Total weight = Total{state.weight} * sign;
  for (Totals* totals :
       {&header_.Edit().totals, &agents_.Edit(record(event).agent).totals}) {
    totals->events += sign;
    totals->naive += weight * (state.cap[kForward] + state.cap[kBackward]);
    if (!state.kept) continue;
    totals->kept += sign;
    totals->value += weight * (state.reach[kForward] + state.reach[kBackward]);
  }
}

void LivePlan::Count() {
  const Table<LiveEvent>& events = graph().events;
  for (const auto& [event, stamp, old] : events.old_items()) {
    AddToTotals(event, old, -1);
    AddToTotals(event, events[event], 1);
  }
  for (int event = events.old_size(); event < size(); ++event)
    AddToTotals(event, events[event], 1);
  if (policies_ && header().totals.kept < header().totals.events)
    network_.UpdatePolicies();
}

}  // namespace leeway
