// Statuses that carry a stable reason and the request field at fault.

#ifndef LEEWAY_CORE_BASE_ERROR_H_
#define LEEWAY_CORE_BASE_ERROR_H_

#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"

namespace leeway {

// `reason` is an UPPER_SNAKE_CASE key that programs may rely on; docs/errors.md
// lists them. `field` may be empty.
absl::Status MakeError(absl::StatusCode code, std::string_view reason,
                       std::string_view field, std::string_view message);

// An INVALID_ARGUMENT whose message starts with the field, if there is one.
absl::Status BadInput(std::string_view reason, std::string_view field,
                      std::string_view message);

// Both are empty for a status that was made some other way.
std::string ErrorReason(const absl::Status& status);
std::string ErrorField(const absl::Status& status);

// A user's text for a message: in quotes, cut to a readable length, with
// control characters and invalid UTF-8 escaped.
std::string Quoted(std::string_view text);

}  // namespace leeway

#define LEEWAY_RETURN_IF_ERROR(expression)                              \
  do {                                                                  \
    if (absl::Status leeway_status = (expression); !leeway_status.ok()) \
      return leeway_status;                                             \
  } while (false)

#define LEEWAY_JOIN_INNER(a, b) a##b
#define LEEWAY_JOIN(a, b) LEEWAY_JOIN_INNER(a, b)
#define LEEWAY_ASSIGN_OR_RETURN_INNER(holder, target, expression) \
  auto holder = (expression);                                     \
  if (!holder.ok()) return std::move(holder).status();            \
  target = *std::move(holder)
#define LEEWAY_ASSIGN_OR_RETURN(target, expression)                            \
  LEEWAY_ASSIGN_OR_RETURN_INNER(LEEWAY_JOIN(leeway_result_, __LINE__), target, \
                                expression)

#endif  // LEEWAY_CORE_BASE_ERROR_H_
