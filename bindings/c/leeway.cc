#include "leeway/leeway.h"

#include <memory>
#include <new>
#include <string_view>

#include "bindings/bridge/bridge.h"

using leeway::bridge::Call;
using leeway::bridge::Encoding;
using leeway::bridge::Live;
using leeway::bridge::Request;

struct leeway_call {
  std::unique_ptr<Call> call;
  Request settings;
};

namespace {

std::string_view Text(const char* text) { return text != nullptr ? text : ""; }

std::string_view Bytes(const void* bytes, size_t size) {
  return {static_cast<const char*>(bytes), bytes != nullptr ? size : 0};
}

Request MakeRequest(const leeway_call& call, std::string_view bytes,
                    Encoding encoding) {
  Request request = call.settings;
  request.bytes = bytes;
  request.encoding = encoding;
  return request;
}

int Run(leeway_call* call, const char* method, std::string_view bytes,
        Encoding encoding) {
  if (call == nullptr) return LEEWAY_RESOURCE_EXHAUSTED;
  return call->call->Run(Text(method), MakeRequest(*call, bytes, encoding));
}

int Step(leeway_call* call, leeway_live* live, std::string_view bytes,
         Encoding encoding) {
  if (call == nullptr) return LEEWAY_RESOURCE_EXHAUSTED;
  return call->call->Step(reinterpret_cast<Live*>(live),
                          MakeRequest(*call, bytes, encoding));
}

}  // namespace

int leeway_abi_version() { return LEEWAY_ABI_VERSION; }

const char* leeway_version() { return leeway::bridge::Version(); }

leeway_call* leeway_call_new() {
  std::unique_ptr<Call> call(Call::New());
  if (call == nullptr) return nullptr;
  return new (std::nothrow) leeway_call{.call = std::move(call)};
}

void leeway_call_free(leeway_call* call) { delete call; }

void leeway_call_set_timeout(leeway_call* call, double seconds) {
  if (call != nullptr) call->settings.timeout_seconds = seconds;
}

void leeway_call_set_progress(leeway_call* call, leeway_progress_fn function,
                              void* context) {
  if (call != nullptr) call->settings.listener = {function, context};
}

void leeway_call_stop(leeway_call* call) {
  if (call != nullptr) call->call->Stop();
}

int leeway_run(leeway_call* call, const char* method, const void* request,
               size_t size) {
  return Run(call, method, Bytes(request, size), Encoding::kProtobuf);
}

int leeway_run_json(leeway_call* call, const char* method,
                    const char* request) {
  return Run(call, method, Text(request), Encoding::kJson);
}

const char* leeway_response(const leeway_call* call) {
  return call != nullptr ? call->call->response().data() : "";
}

size_t leeway_response_size(const leeway_call* call) {
  return call != nullptr ? call->call->response().size() : 0;
}

leeway_live* leeway_live_new() {
  return reinterpret_cast<leeway_live*>(Live::New());
}

void leeway_live_free(leeway_live* live) {
  delete reinterpret_cast<Live*>(live);
}

int leeway_step(leeway_call* call, leeway_live* live, const void* request,
                size_t size) {
  return Step(call, live, Bytes(request, size), Encoding::kProtobuf);
}

int leeway_step_json(leeway_call* call, leeway_live* live,
                     const char* request) {
  return Step(call, live, Text(request), Encoding::kJson);
}
