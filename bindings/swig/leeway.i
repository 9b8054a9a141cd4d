// What the Java and C# modules share. Each includes this file after its own
// typemaps for bytes and listeners.
//
// There are no directors. A listener is an argument of the call that uses it,
// so the garbage collector cannot free it early, and SWIG keeps no global
// references.

%{
#include <string_view>

#include "bindings/bridge/bridge.h"

using leeway::bridge::Call;
using leeway::bridge::Listener;
using leeway::bridge::Live;
%}

%rename(NativeCall) Call;
%rename(NativeLive) Live;
%nodefaultctor;

class Live {
 public:
  ~Live();
  double EstimateBytes();
  %extend {
    Live() { return Live::New(); }
  }
};

class Call {
 public:
  ~Call();
  void Stop();
  std::string_view response() const;
  %extend {
    Call() { return Call::New(); }

    int RunBytes(const char* method, const char* request, size_t size,
                 double timeoutSeconds, Listener listener) {
      return $self->Run(method != nullptr ? method : "",
                        {.bytes = {request, size},
                         .timeout_seconds = timeoutSeconds,
                         .listener = listener});
    }

    int StepBytes(Live* live, const char* request, size_t size,
                  double timeoutSeconds, Listener listener) {
      return $self->Step(live, {.bytes = {request, size},
                                .timeout_seconds = timeoutSeconds,
                                .listener = listener});
    }
  }
};
