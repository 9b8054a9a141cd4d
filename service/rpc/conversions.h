// Between gRPC's types and plain ones.

#ifndef LEEWAY_SERVICE_RPC_CONVERSIONS_H_
#define LEEWAY_SERVICE_RPC_CONVERSIONS_H_

#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "service/wire/status.h"

namespace leeway::service {

// Enough of a request to hold a batch item's id, or all of a stop.
inline constexpr size_t kHeadBytes = 16 << 10;

inline std::string_view Header(const grpc::ServerContext& context,
                               const char* key) {
  const auto found = context.client_metadata().find(key);
  if (found == context.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

inline std::string Head(const grpc::ByteBuffer& message) {
  std::string head;
  std::vector<grpc::Slice> slices;
  if (!message.Dump(&slices).ok()) return head;
  for (const grpc::Slice& slice : slices) {
    head.append(reinterpret_cast<const char*>(slice.begin()),
                std::min(slice.size(), kHeadBytes - head.size()));
  }
  return head;
}

inline grpc::ByteBuffer ToBuffer(std::string bytes) {
  auto* owner = new std::string(std::move(bytes));
  const grpc::Slice slice(
      owner->data(), owner->size(),
      [](void* text) { delete static_cast<std::string*>(text); }, owner);
  return {&slice, 1};
}

inline grpc::Status ToGrpc(const absl::Status& status) {
  if (status.ok()) return grpc::Status::OK;
  const wire::Trailers trailers = wire::ToTrailers(status);
  return {static_cast<grpc::StatusCode>(trailers.code), trailers.message,
          trailers.details};
}

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_CONVERSIONS_H_
