#include "service/admission/memory_budget.h"

#include "absl/strings/str_cat.h"
#include "service/admission/refusals.h"

namespace leeway::service {
namespace {

constexpr int64_t kLargeReleaseBytes = 32 << 20;

}  // namespace

absl::Status Reservation::Grow(int64_t more) {
  const int64_t kept_back = budget_.total_ / 8;
  const int64_t shared = budget_.total_ - kept_back;
  if (more > shared - bytes_) {
    return OverLimit(absl::StrCat(
        "the request needs about ", ByteCount(more),
        " of memory, and this server has ", ByteCount(shared - bytes_),
        " for it; use the concurrent method or matrix_free, or raise the "
        "server's --max-memory-bytes"));
  }
  const bool small = term_ == Term::kBrief && bytes_ + more <= kept_back / 2;
  const int64_t ceiling = small ? budget_.total_ : shared;
  int64_t reserved = budget_.reserved_;
  do {
    if (reserved + more > ceiling) return Overloaded("its memory is taken");
  } while (!budget_.reserved_.compare_exchange_weak(reserved, reserved + more));
  bytes_ += more;
  return absl::OkStatus();
}

void Reservation::Set(int64_t bytes) {
  if (bytes_ - bytes >= kLargeReleaseBytes) budget_.large_release_ = true;
  budget_.reserved_ += bytes - bytes_;
  bytes_ = bytes;
}

}  // namespace leeway::service
