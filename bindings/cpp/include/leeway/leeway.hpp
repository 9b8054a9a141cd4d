// Leeway's C++20 interface: the flexibility of Simple Temporal Networks.
//
//   const leeway::Network network{.constraints = {
//       {.source = "z", .target = "load", .min = 0, .max = 100}}};
//   for (const leeway::Window& window : leeway::Analyze(network).windows) ...
//
// leeway/messages.hpp has a struct for each message of the schema and a
// function for each unary method. All of it is inline code over leeway.h, so a
// host needs no protobuf or Abseil, and may have any release of its own.
//
// Any thread may call any function. An inconsistent network is an answer; a
// failure throws leeway::Error.

#ifndef LEEWAY_LEEWAY_HPP_
#define LEEWAY_LEEWAY_HPP_

#include <exception>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include "leeway/messages.hpp"

namespace leeway {
inline namespace api_v1 {

/// Computes flexibility and windows.
inline AnalyzeResponse Analyze(Network network, AnalyzeOptions options = {},
                               const CallSettings& settings = {}) {
  return Analyze(AnalyzeRequest{std::move(network), std::move(options)},
                 settings);
}

/// A network that changes while the plan runs. The first step must be `open`.
/// Steps from several threads take turns.
class LiveNetwork {
 public:
  LiveNetwork() : live_(leeway_live_new(), leeway_live_free) {
    if (live_ == nullptr) throw std::bad_alloc();
  }

  /// A step that conflicts is an answer, with `accepted` false. A malformed one
  /// throws. Neither changes the network.
  LiveResponse Apply(const LiveRequest& step,
                     const CallSettings& settings = {}) {
    return detail::Run<LiveResponse>(nullptr, live_.get(), step, settings);
  }

 private:
  std::unique_ptr<leeway_live, void (*)(leeway_live*)> live_;
};

namespace detail {

// Holds back what on_progress throws, which must not cross the C interface.
struct Listener {
  const CallSettings& settings;
  std::exception_ptr thrown{};

  static int Report(void* context, const char* progress, std::size_t size) {
    Listener& self = *static_cast<Listener*>(context);
    if (self.thrown) return 1;
    try {
      self.settings.on_progress(Reader::Decode<Progress>({progress, size}));
      return 0;
    } catch (...) {
      self.thrown = std::current_exception();
      return 1;
    }
  }
};

template <typename Response, typename Request>
Response Run(const char* method, leeway_live* live, const Request& request,
             const CallSettings& settings) {
  const std::unique_ptr<leeway_call, void (*)(leeway_call*)> owner(
      leeway_call_new(), leeway_call_free);
  leeway_call* const call = owner.get();
  if (call == nullptr) throw std::bad_alloc();
  const std::stop_callback stopping(settings.stop,
                                    [call] { leeway_call_stop(call); });
  Listener listener{settings};
  if (settings.on_progress) {
    leeway_call_set_progress(call, Listener::Report, &listener);
  }
  if (settings.timeout)
    leeway_call_set_timeout(call, settings.timeout->count());

  const std::string bytes = Writer::Encode(request);
  const int code = method != nullptr
                       ? leeway_run(call, method, bytes.data(), bytes.size())
                       : leeway_step(call, live, bytes.data(), bytes.size());
  if (listener.thrown) std::rethrow_exception(listener.thrown);
  const std::string_view response(leeway_response(call),
                                  leeway_response_size(call));
  if (code == LEEWAY_OK) return Reader::Decode<Response>(response);
  const auto failure = Reader::Decode<Failure>(response);
  throw Error(code, failure.message, failure.reason, failure.field);
}

}  // namespace detail
}  // namespace api_v1
}  // namespace leeway

#endif  // LEEWAY_LEEWAY_HPP_
