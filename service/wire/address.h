#ifndef LEEWAY_SERVICE_WIRE_ADDRESS_H_
#define LEEWAY_SERVICE_WIRE_ADDRESS_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace leeway::wire {

struct Address {
  // A name or a numeric address; IPv6 without its brackets.
  std::string host;
  int port = 0;

  // Reads HOST:PORT or [IPV6]:PORT.
  static absl::StatusOr<Address> Parse(std::string_view text);

  // Decided without a look-up, so of all names only "localhost" counts.
  bool IsLoopback() const;
  std::string ToString() const;
};

}  // namespace leeway::wire

#endif  // LEEWAY_SERVICE_WIRE_ADDRESS_H_
