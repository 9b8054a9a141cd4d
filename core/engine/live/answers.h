// What a live network says about itself.

#ifndef LEEWAY_CORE_ENGINE_LIVE_ANSWERS_H_
#define LEEWAY_CORE_ENGINE_LIVE_ANSWERS_H_

#include <span>
#include <utility>
#include <vector>

#include "core/engine/live/live_plan.h"
#include "leeway/v1/live.pb.h"

namespace leeway {

inline constexpr int kLiveStateVersion = 1;

// Some events as they were, to compare with once they have changed.
struct Earlier {
  Scale scale;
  // Events from here on did not exist.
  int size;
  std::vector<std::pair<int, LiveEvent>> events;
};

// The part of every answer.
void WriteTotals(const LivePlan& plan, v1::LiveResponse& response);

void WriteWindow(const LivePlan& plan, int event, v1::Window& window);
void WriteAllWindows(const LivePlan& plan,
                     google::protobuf::RepeatedPtrField<v1::Window>& out);
void WriteAllAgents(const LivePlan& plan, v1::LiveResponse& response);

// The windows that differ from `earlier`, their agents, and those that moved,
// `committed` aside.
void WriteChanges(const LivePlan& plan, Earlier earlier, int committed,
                  v1::LiveResponse& response);

// Some events and constraints, with their numbers as rounded.
void WriteNetwork(const LivePlan& plan, std::span<const int> events,
                  std::span<const int> ids, v1::Network& network);
std::vector<int> AllEvents(const LivePlan& plan);
std::vector<int> AllIds(const LivePlan& plan);

void WriteState(const LivePlan& plan, v1::LiveState& state);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_LIVE_ANSWERS_H_
