#include "core/base/error.h"
#include "core/engine/engine.h"

namespace leeway {

v1::Failure ToFailure(const absl::Status& status) {
  v1::Failure failure;
  failure.set_code(static_cast<int>(status.code()));
  failure.set_message(status.message().data(), status.message().size());
  failure.set_reason(ErrorReason(status));
  failure.set_field(ErrorField(status));
  return failure;
}

}  // namespace leeway
