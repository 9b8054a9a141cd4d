#include "bindings/bridge/bridge.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <exception>
#include <memory>
#include <mutex>
#include <new>
#include <stop_token>
#include <string>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "bindings/bridge/codec.h"
#include "core/base/error.h"
#include "core/engine/engine.h"
#include "google/protobuf/arena.h"

namespace leeway::bridge {
namespace {

// Decodes a request, hands it to `solve` and encodes the answer.
template <typename Message, typename Solve>
absl::Status Exchange(const Request& request, std::string& response,
                      const Solve& solve) {
  // Freeing a large block teaches glibc to keep twice as much. After small ones
  // it returns the heap on every call, and faulting that in can double the
  // time.
  constexpr size_t kLargestBlock = 16 << 20;
  google::protobuf::ArenaOptions options;
  options.start_block_size =
      std::min(4096 + 16 * request.bytes.size(), kLargestBlock);
  options.max_block_size = kLargestBlock;
  google::protobuf::Arena arena(options);
  auto& message = *google::protobuf::Arena::CreateMessage<Message>(&arena);
  LEEWAY_RETURN_IF_ERROR(
      codec::Decode(request.bytes, request.encoding, message));
  const auto answer = solve(message);
  if (!answer.ok()) return answer.status();
  return codec::Encode(*answer, request.encoding, response);
}

template <typename Message, auto kMember>
absl::Status Unary(const Request& request, const CallContext& context,
                   std::string& response) {
  return Exchange<Message>(request, response, [&](const Message& message) {
    return (Engine().*kMember)(message, context);
  });
}

struct Method {
  const char* name;
  absl::Status (*run)(const Request&, const CallContext&, std::string&);
};

#define LEEWAY_METHOD(name) \
  Method { #name, Unary < v1::name##Request, &Engine::name> }
constexpr Method kMethods[] = {
    LEEWAY_METHOD(Analyze),
    LEEWAY_METHOD(ComputeMinimalNetwork),
    LEEWAY_METHOD(FindRigidComponents),
    LEEWAY_METHOD(ProjectNetwork),
    LEEWAY_METHOD(CompleteSchedule),
    LEEWAY_METHOD(Decouple),
    LEEWAY_METHOD(RelaxSchedule),
    LEEWAY_METHOD(ReadNetwork),
    LEEWAY_METHOD(WriteNetwork),
    LEEWAY_METHOD(GetVersion),
};
#undef LEEWAY_METHOD

absl::Status UnknownMethod(std::string_view name) {
  std::string message =
      absl::StrCat("no method ", Quoted(name), "; use one of");
  for (const Method& method : kMethods) {
    absl::StrAppend(&message, &method == kMethods ? " " : ", ", method.name);
  }
  return MakeError(absl::StatusCode::kUnimplemented, "UNKNOWN_METHOD", "",
                   message);
}

class LiveImpl final : public Live {
 public:
  absl::Status Step(const Request& request, const CallContext& context,
                    std::string& response) {
    if (stepping_ == std::this_thread::get_id()) {
      return MakeError(absl::StatusCode::kFailedPrecondition, "LIVE_BUSY", "",
                       "a progress listener cannot step its own live network");
    }
    const std::lock_guard lock(mutex_);
    if (session_ == nullptr) {
      return MakeError(absl::StatusCode::kFailedPrecondition, "LIVE_LOST", "",
                       "an earlier step broke off halfway; open a new live "
                       "network from an exported state");
    }
    stepping_ = std::this_thread::get_id();
    const absl::Cleanup done = [this] { stepping_ = std::thread::id(); };
    // An exception may leave the session half changed, so it takes it along.
    std::unique_ptr<LiveSession> session = std::move(session_);
    absl::Status status = Exchange<v1::LiveRequest>(
        request, response, [&](const v1::LiveRequest& step) {
          return session->Apply(step, context);
        });
    session_ = std::move(session);
    return status;
  }

  double EstimateBytes() noexcept override {
    const std::lock_guard lock(mutex_);
    return session_ ? static_cast<double>(session_->EstimateBytes()) : 0;
  }

 private:
  std::mutex mutex_;
  std::atomic<std::thread::id> stepping_;
  std::unique_ptr<LiveSession> session_ = Engine().NewLiveSession();
};

class CallImpl final : public Call {
 public:
  int Run(std::string_view name, const Request& request) noexcept override {
    return Guard(request, [&](const CallContext& context, std::string& out) {
      for (const Method& method : kMethods) {
        if (name == method.name) return method.run(request, context, out);
      }
      return UnknownMethod(name);
    });
  }

  int Step(Live* live, const Request& request) noexcept override {
    return Guard(request, [&](const CallContext& context, std::string& out) {
      if (live == nullptr) {
        return BadInput("MALFORMED_REQUEST", "", "the live network is null");
      }
      return static_cast<LiveImpl*>(live)->Step(request, context, out);
    });
  }

  void Stop() noexcept override { stop_.request_stop(); }

  std::string_view response() const noexcept override { return response_; }

 private:
  // Runs `work`, and turns every way in which it can fail into a v1::Failure.
  template <typename Work>
  int Guard(const Request& request, const Work& work) noexcept {
    try {
      // Not in place: the request may be the previous response.
      std::string bytes;
      const absl::Status status = Attempt(request, work, bytes);
      if (!status.ok()) {
        codec::Encode(ToFailure(status), request.encoding, bytes).IgnoreError();
      }
      buffer_ = std::move(bytes);
      response_ = buffer_;
      return static_cast<int>(status.code());
    } catch (const std::exception&) {
      response_ = codec::OutOfMemory(request.encoding);
      return static_cast<int>(absl::StatusCode::kResourceExhausted);
    }
  }

  template <typename Work>
  absl::Status Attempt(const Request& request, const Work& work,
                       std::string& bytes) {
    try {
      LEEWAY_ASSIGN_OR_RETURN(const CallContext context, Context(request));
      return work(context, bytes);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      return MakeError(absl::StatusCode::kInternal, "INTERNAL", "",
                       "unexpected exception " + Quoted(error.what()));
    } catch (...) {
      return MakeError(absl::StatusCode::kInternal, "INTERNAL", "",
                       "unexpected exception");
    }
  }

  absl::StatusOr<CallContext> Context(const Request& request) {
    // Longer timeouts would overflow the clock.
    constexpr double kForeverSeconds = 1e9;
    const double timeout = request.timeout_seconds;
    if (std::isnan(timeout)) {
      return BadInput("MALFORMED_REQUEST", "", "the timeout is NaN");
    }
    if (stop_.stop_requested()) {
      return MakeError(absl::StatusCode::kCancelled, "CANCELLED", "",
                       "the call was stopped before it began");
    }
    if (timeout <= 0) {
      return MakeError(absl::StatusCode::kDeadlineExceeded, "DEADLINE_EXCEEDED",
                       "", "the deadline passed before the call began");
    }
    CallContext context{.stop = stop_.get_token()};
    if (timeout < kForeverSeconds) {
      context.deadline = std::chrono::steady_clock::now() +
                         std::chrono::duration_cast<std::chrono::nanoseconds>(
                             std::chrono::duration<double>(timeout));
    }
    if (request.listener.report != nullptr) {
      context.on_progress = [this, &request](const v1::Progress& progress) {
        const Listener& listener = request.listener;
        std::string bytes;
        if (codec::Encode(progress, request.encoding, bytes).ok() &&
            listener.report(listener.context, bytes.c_str(), bytes.size())) {
          Stop();
        }
      };
    }
    return context;
  }

  std::stop_source stop_;
  std::string buffer_;
  std::string_view response_ = "";
};

template <typename Object>
Object* NewOrNull() noexcept {
  try {
    return new Object();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

}  // namespace

Live* Live::New() noexcept { return NewOrNull<LiveImpl>(); }

Call* Call::New() noexcept { return NewOrNull<CallImpl>(); }

const char* Version() noexcept { return LEEWAY_VERSION; }

}  // namespace leeway::bridge
