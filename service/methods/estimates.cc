#include "service/methods/estimates.h"

#include <algorithm>
#include <string_view>

#include "core/base/hash_map.h"

namespace leeway::service {
namespace {

// A constraint in an answer, as a message and serialized.
constexpr int64_t kConstraintBytes = 256;
// A network in memory, for each byte of it in a file or a message.
constexpr int64_t kBytesPerSerializedByte = 16;

int64_t CountEvents(const v1::Network& network) {
  if (!network.events().empty()) return network.events_size() + 1;
  HashSet<std::string_view> names;
  for (const v1::Constraint& constraint : network.constraints()) {
    names.insert(constraint.source());
    names.insert(constraint.target());
  }
  return static_cast<int64_t>(names.size()) + 1;
}

int64_t EventsBytes(const Engine& engine, int64_t count,
                    const v1::AnalyzeOptions& options) {
  v1::Network events;
  while (events.events_size() < count) events.add_events();
  return engine.EstimateBytes(events, options);
}

// Without a list of events the engine assumes one for each constraint, and a
// matrix to match. Where that is much, counting may spare a refusal.
int64_t NetworkBytes(const Engine& engine, const v1::Network& network,
                     const v1::AnalyzeOptions& options) {
  constexpr int64_t kWorthCounting = 8 << 20;
  constexpr int64_t kMostBytesPerConstraint = 1200;
  const int64_t rough = engine.EstimateBytes(network, options);
  const int64_t linear = kMostBytesPerConstraint * network.constraints_size();
  if (!network.events().empty() || rough - linear < kWorthCounting)
    return rough;
  return std::min(rough,
                  linear + EventsBytes(engine, CountEvents(network), options));
}

// Work that needs no matrix.
int64_t SparseBytes(const Engine& engine, const v1::Network& network) {
  v1::AnalyzeOptions options;
  options.set_method(v1::METHOD_CONCURRENT);
  return NetworkBytes(engine, network, options);
}

// For the calls whose default method is concurrent.
int64_t AnalysisBytes(const Engine& engine, const v1::Network& network,
                      v1::AnalyzeOptions options) {
  if (options.method() == v1::METHOD_UNSPECIFIED) {
    options.set_method(v1::METHOD_CONCURRENT);
  }
  return NetworkBytes(engine, network, options);
}

// A table with a row and a column for each of `count` things, as far as the
// engine allows one.
int64_t SquareBytes(const Engine& engine, int64_t count, int64_t cell_bytes) {
  const int64_t most = engine.limits().max_matrix_bytes;
  return count > 0 && count > most / cell_bytes / count
             ? most
             : count * count * cell_bytes;
}

int64_t CopyBytes(const google::protobuf::Message& message) {
  return kBytesPerSerializedByte * static_cast<int64_t>(message.ByteSizeLong());
}

}  // namespace

int64_t Estimate(const Engine& engine, const v1::AnalyzeRequest& request) {
  return NetworkBytes(engine, request.network(), request.options());
}

int64_t Estimate(const Engine& engine,
                 const v1::ComputeMinimalNetworkRequest& request) {
  const int64_t matrix =
      SquareBytes(engine, CountEvents(request.network()), sizeof(double));
  // The engine refuses a matrix past its limit, with the better message.
  const bool refused = matrix >= engine.limits().max_matrix_bytes;
  // In ticks, in the answer, and serialized.
  return SparseBytes(engine, request.network()) + (refused ? 0 : 3 * matrix);
}

int64_t Estimate(const Engine& engine,
                 const v1::FindRigidComponentsRequest& request) {
  return SparseBytes(engine, request.network());
}

int64_t Estimate(const Engine& engine,
                 const v1::ProjectNetworkRequest& request) {
  return SparseBytes(engine, request.network()) +
         SquareBytes(engine, request.keep_size(), kConstraintBytes / 2);
}

int64_t Estimate(const Engine& engine,
                 const v1::CompleteScheduleRequest& request) {
  return SparseBytes(engine, request.network());
}

int64_t Estimate(const Engine& engine, const v1::DecoupleRequest& request) {
  return AnalysisBytes(engine, request.network(), request.options()) +
         CopyBytes(request.network());
}

int64_t Estimate(const Engine& engine,
                 const v1::RelaxScheduleRequest& request) {
  const v1::ResourcePlan& plan = request.plan();
  // The result has an event for each activity, besides those of the plan.
  const int64_t events = plan.activities_size() + CountEvents(plan.network());
  return EventsBytes(engine, events, request.options()) + 2 * CopyBytes(plan);
}

int64_t Estimate(const Engine& engine, const v1::ReadNetworkRequest& request) {
  const auto size = static_cast<int64_t>(request.content().size());
  return kBytesPerSerializedByte *
         std::min(size, engine.limits().max_file_bytes);
}

int64_t Estimate(const Engine& /*engine*/,
                 const v1::WriteNetworkRequest& request) {
  return CopyBytes(request.network());
}

int64_t Estimate(const Engine& /*engine*/,
                 const v1::GetVersionRequest& /*request*/) {
  return 0;
}

int64_t Estimate(const Engine& engine, const v1::LiveOpen& request) {
  const v1::Network& network =
      request.has_state() ? request.state().network() : request.network();
  return AnalysisBytes(engine, network, request.options()) + CopyBytes(network);
}

}  // namespace leeway::service
