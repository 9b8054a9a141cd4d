// Windows and their totals, in the caller's names and units.

#ifndef LEEWAY_CORE_ENGINE_WRITE_WINDOWS_H_
#define LEEWAY_CORE_ENGINE_WRITE_WINDOWS_H_

#include <string>
#include <vector>

#include "core/engine/pose.h"
#include "core/policy/policy.h"

namespace leeway {

// Each event's agent, numbered in order of first event; -1 for the origin.
std::vector<int> AgentNumbers(const Model& model);

void WriteWindows(const Model& model, const Problem& problem,
                  const Windows& windows,
                  google::protobuf::RepeatedPtrField<v1::Window>& out);

// The names are those of the events that decide the policy.
void WritePolicy(const Policy& policy, const Scale& scale,
                 const std::string& start_name, const std::string& end_name,
                 v1::Policy& out);

// Adds the dropped events' policies to what WriteWindows wrote.
void WritePolicies(const Model& model, const Problem& problem,
                   const Windows& windows,
                   google::protobuf::RepeatedPtrField<v1::Window>& out);

void WriteAgentTotals(const Model& model, const Problem& problem,
                      const Windows& windows, const Units& units,
                      google::protobuf::RepeatedPtrField<v1::AgentTotal>& out);

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_WRITE_WINDOWS_H_
