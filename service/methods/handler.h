// What a method does with the bytes of a request, apart from any transport.

#ifndef LEEWAY_SERVICE_METHODS_HANDLER_H_
#define LEEWAY_SERVICE_METHODS_HANDLER_H_

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/engine/engine.h"
#include "google/protobuf/arena.h"
#include "service/admission/memory_budget.h"
#include "service/admission/scheduler.h"

namespace leeway::service {

// What a handler has while it works on one request.
struct Work {
  const Engine& engine;
  Scheduler& scheduler;
  Task& task;
  Reservation& memory;
  CallContext context;
  google::protobuf::Arena& arena;

  // Reserves the memory for the message, and parses it into the arena.
  template <typename Request>
  absl::StatusOr<const Request*> Parse(std::string_view bytes) {
    auto* request = google::protobuf::Arena::CreateMessage<Request>(&arena);
    if (absl::Status status = ParseInto(bytes, *request); !status.ok()) {
      return status;
    }
    return request;
  }

  // Takes a search that asks for time out of the quick lane at once.
  absl::Status LeaveQuickLaneIfLong(const v1::AnalyzeOptions& options);

 private:
  absl::Status ParseInto(std::string_view bytes,
                         google::protobuf::Message& request);
};

absl::StatusOr<std::string> Serialize(
    const google::protobuf::Message& response);

// What a handler returns once its task is evicted. No client sees it.
absl::Status Evicted();

// Serves one call, and is given one request at a time.
class Handler {
 public:
  virtual ~Handler() = default;

  // Returns the serialized response. The same request is handled again after an
  // eviction, so a handler pins its task before it changes any state.
  virtual absl::StatusOr<std::string> Handle(std::string_view request,
                                             Work& work) = 0;

  // The response with which one request of a stream fails alone, or nothing if
  // the call must end. `head` is the start of that request.
  virtual std::optional<std::string> FailAlone(std::string_view /*head*/,
                                               const absl::Status& /*status*/) {
    return std::nullopt;
  }

  // Whether the next request belongs in the slow lane however small it is.
  virtual bool IsSlow() const { return false; }
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_METHODS_HANDLER_H_
