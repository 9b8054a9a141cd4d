#ifndef LEEWAY_TESTS_BINDINGS_PLUGIN_H_
#define LEEWAY_TESTS_BINDINGS_PLUGIN_H_

#include <dlfcn.h>

#include <stdexcept>
#include <string>

#include "leeway/leeway.h"

// The shipped C library, loaded as a host loads a plugin.
class Plugin {
 public:
  explicit Plugin(const std::string& folder = LEEWAY_BUNDLE,
                  int flags = RTLD_LOCAL)
      : library_(
            dlopen((folder + "/libleeway.so.0").c_str(), RTLD_NOW | flags)) {
    if (library_ == nullptr) throw std::runtime_error(dlerror());
    call_ = Find<leeway_call*()>("leeway_call_new")();
  }
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;
  ~Plugin() {
    Find<decltype(leeway_call_free)>("leeway_call_free")(call_);
    dlclose(library_);
  }

  int Run(const char* method, const std::string& request) {
    return Find<decltype(leeway_run)>("leeway_run")(
        call_, method, request.data(), request.size());
  }

  int RunJson(const char* method, const char* request) {
    return Find<decltype(leeway_run_json)>("leeway_run_json")(call_, method,
                                                              request);
  }

  template <typename Message>
  Message Response() {
    Message message;
    if (!message.ParseFromArray(
            Find<decltype(leeway_response)>("leeway_response")(call_),
            Find<size_t(leeway_call*)>("leeway_response_size")(call_))) {
      throw std::runtime_error("the response does not parse");
    }
    return message;
  }

  template <typename Function>
  Function* Find(const char* name) {
    return reinterpret_cast<Function*>(dlsym(library_, name));
  }

  leeway_call* call() { return call_; }

 private:
  void* library_;
  leeway_call* call_;
};

#endif  // LEEWAY_TESTS_BINDINGS_PLUGIN_H_
