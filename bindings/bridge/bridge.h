// The engine as bytes in and bytes out. The C library and the SWIG modules are
// thin layers over this one. Nothing here throws, and nothing here has state
// outside its two classes.
//
// It is a shared library of its own because protobuf aborts when one schema is
// registered twice. However many copies of the thin libraries a process loads,
// the dynamic loader finds this one by its soname and loads it once.

#ifndef LEEWAY_BINDINGS_BRIDGE_BRIDGE_H_
#define LEEWAY_BINDINGS_BRIDGE_BRIDGE_H_

#include <cstddef>
#include <limits>
#include <string_view>

#pragma GCC visibility push(default)
namespace leeway::bridge {

// How the request, the response and progress reports are written.
enum class Encoding { kProtobuf, kJson };

// Receives a v1::Progress on the calling thread. Not 0 stops the call.
struct Listener {
  int (*report)(void* context, const char* progress, size_t size) = nullptr;
  void* context = nullptr;
};

struct Request {
  std::string_view bytes;
  Encoding encoding = Encoding::kProtobuf;
  // From the start of the call. Infinity means none; 0 or less has expired.
  double timeout_seconds = std::numeric_limits<double>::infinity();
  Listener listener;
};

// A live network. Steps from several threads take turns.
class Live {
 public:
  // Null if memory has run out.
  static Live* New() noexcept;
  virtual ~Live() = default;

  // Roughly how much memory it holds, for a garbage collector to weigh.
  virtual double EstimateBytes() noexcept = 0;

 protected:
  Live() = default;
};

// A stop handle, and the response of the latest request. Stop may come from any
// thread; the rest is for one thread at a time.
class Call {
 public:
  // Null if memory has run out.
  static Call* New() noexcept;
  virtual ~Call() = default;

  // Runs a unary method of service.proto. Returns a canonical status code.
  virtual int Run(std::string_view method, const Request& request) noexcept = 0;

  // Applies a v1::LiveRequest. Returns a canonical status code.
  virtual int Step(Live* live, const Request& request) noexcept = 0;

  // Stops the running request and all later ones.
  virtual void Stop() noexcept = 0;

  // The method's response after the code 0, otherwise a v1::Failure. A zero
  // byte follows it. Valid until the next request.
  virtual std::string_view response() const noexcept = 0;

 protected:
  Call() = default;
};

const char* Version() noexcept;

}  // namespace leeway::bridge
#pragma GCC visibility pop

#endif  // LEEWAY_BINDINGS_BRIDGE_BRIDGE_H_
