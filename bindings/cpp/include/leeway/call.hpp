// What all calls share. Include leeway/leeway.hpp.

#ifndef LEEWAY_CALL_HPP_
#define LEEWAY_CALL_HPP_

#include <chrono>
#include <functional>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <utility>

#include "leeway/leeway.h"
#include "leeway/wire.hpp"

namespace leeway {
inline namespace api_v1 {

struct Progress;

/// How one call runs. An analysis that times out or is stopped returns its best
/// answer so far and names the limit. A call that has no answer by then throws.
struct CallSettings {
  std::optional<std::chrono::duration<double>> timeout{};
  std::stop_token stop{};
  /// Called on the calling thread, a few times a second. What it throws ends
  /// the call and reaches the caller.
  std::function<void(const Progress&)> on_progress{};
};

/// A failed call. what() says what is wrong, where, and what to do.
class Error : public std::runtime_error {
 public:
  Error(int code, const std::string& message, std::string reason,
        std::string field)
      : std::runtime_error(message),
        code_(code),
        reason_(std::move(reason)),
        field_(std::move(field)) {}

  /// One of the codes in leeway.h, such as LEEWAY_INVALID_ARGUMENT.
  int code() const { return code_; }
  /// A stable key for programs, such as UNKNOWN_EVENT.
  const std::string& reason() const { return reason_; }
  /// The request field at fault, such as network.constraints[3].min; or empty.
  const std::string& field() const { return field_; }

 private:
  int code_;
  std::string reason_;
  std::string field_;
};

namespace detail {

// Runs `method`, or if that is null a step on `live`. leeway.hpp defines it.
template <typename Response, typename Request>
Response Run(const char* method, leeway_live* live, const Request& request,
             const CallSettings& settings);

}  // namespace detail
}  // namespace api_v1
}  // namespace leeway

#endif  // LEEWAY_CALL_HPP_
