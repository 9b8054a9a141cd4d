#include "service/rpc/upload_guard.h"

#include <malloc.h>

#include <algorithm>
#include <map>
#include <memory>

#include "service/admission/refusals.h"
#include "service/rpc/call.h"

namespace leeway::service {
namespace {

// Faster than any socket delivers.
constexpr int64_t kBytesPerMillisecond = 16'000'000;
constexpr int64_t kLongestPauseMs = 1000;

int64_t HeapBytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<int64_t>(heap.uordblks + heap.hblkhd);
}

}  // namespace

UploadGuard::UploadGuard(Host& host)
    : host_(host), idle_heap_bytes_(HeapBytes()) {}

std::optional<Clock::duration> UploadGuard::Check() {
  if (host_.uploads == 0) return std::nullopt;
  const Clock::time_point now = Clock::now();
  if (now >= next_look_) {
    const int64_t received = std::max<int64_t>(
        0, HeapBytes() - idle_heap_bytes_ - host_.budget.reserved());
    const int64_t room = host_.config.ReceiveBytes() - received;
    if (room < 0) Shed();
    next_look_ = now + std::chrono::milliseconds(std::clamp<int64_t>(
                           room / kBytesPerMillisecond, 1, kLongestPauseMs));
  }
  return next_look_ - now;
}

// The oldest upload goes on while there are others, so that some get through.
void UploadGuard::Shed() {
  std::multimap<Clock::time_point, std::shared_ptr<Call>> uploads;
  for (const std::shared_ptr<Call>& call : host_.calls.Snapshot()) {
    if (const auto start = call->UploadStart()) uploads.emplace(*start, call);
  }
  if (uploads.empty()) return;
  // With nothing else about, all that memory is one request.
  const Clock::time_point start = uploads.begin()->first;
  const bool alone = uploads.size() == 1 && start > last_shed_ &&
                     host_.scheduler.load(Lane::kSlow).running == 0;
  const absl::Status status =
      alone ? OverLimit("the request is larger than the " +
                        ByteCount(host_.config.MessageBytes()) +
                        " that this server takes; raise its "
                        "--max-message-bytes and --max-memory-bytes")
            : Overloaded("its memory for arriving requests is full");
  if (uploads.size() > 1) uploads.erase(uploads.begin());
  last_shed_ = Clock::now();
  for (const auto& [since, call] : uploads) call->RefuseUpload(status);
}

}  // namespace leeway::service
