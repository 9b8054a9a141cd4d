/* Leeway's C interface: the flexibility of Simple Temporal Networks.
 *
 * Requests and responses are the messages of leeway/v1/service.proto, as
 * protobuf bytes or as JSON text:
 *
 *   leeway_call* call = leeway_call_new();
 *   int code = leeway_run_json(call, "Analyze", "{\"network\": ...}");
 *   puts(leeway_response(call));
 *   leeway_call_free(call);
 *
 * Link with -lleeway, or dlopen libleeway.so.0. No function throws, aborts on
 * bad input or a failed allocation, or installs a signal handler. Each accepts
 * a null handle. Different handles may be used from different threads at once.
 */

#ifndef LEEWAY_LEEWAY_H_
#define LEEWAY_LEEWAY_H_

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LEEWAY_API __attribute__((visibility("default")))
#else
#define LEEWAY_API
#endif

/* Rises when functions are added. None is ever changed or removed. */
#define LEEWAY_ABI_VERSION 1

/* What a request returns. The numbers are gRPC's canonical status codes. */
enum {
  LEEWAY_OK = 0,
  LEEWAY_CANCELLED = 1,
  LEEWAY_INVALID_ARGUMENT = 3,
  LEEWAY_DEADLINE_EXCEEDED = 4,
  LEEWAY_RESOURCE_EXHAUSTED = 8,
  LEEWAY_FAILED_PRECONDITION = 9,
  LEEWAY_UNIMPLEMENTED = 12,
  LEEWAY_INTERNAL = 13
};

/* Settings for requests, and the latest response. For one thread at a time,
 * except for leeway_call_stop. */
typedef struct leeway_call leeway_call;

/* A network that changes step by step. Steps from several threads take turns.
 */
typedef struct leeway_live leeway_live;

/* Receives a leeway.v1.Progress in the request's encoding, on the calling
 * thread. Returning anything but 0 acts as leeway_call_stop. */
typedef int (*leeway_progress_fn)(void* context, const char* progress,
                                  size_t size);

/* The library's LEEWAY_ABI_VERSION. A host needs at least its own. */
LEEWAY_API int leeway_abi_version(void);

/* The release, as MAJOR.MINOR.PATCH. */
LEEWAY_API const char* leeway_version(void);

/* Null if memory has run out. A request on a null call returns
 * LEEWAY_RESOURCE_EXHAUSTED. */
LEEWAY_API leeway_call* leeway_call_new(void);

/* No other thread may be using the call. */
LEEWAY_API void leeway_call_free(leeway_call* call);

/* Gives each later request this long. An analysis that runs out of time returns
 * its best answer so far, if it has one. The default is INFINITY. */
LEEWAY_API void leeway_call_set_timeout(leeway_call* call, double seconds);

/* Reports the progress of later requests. A null function ends that. */
LEEWAY_API void leeway_call_set_progress(leeway_call* call,
                                         leeway_progress_fn function,
                                         void* context);

/* From any thread: stops the running request, which returns its best answer so
 * far if it has one. Later requests on this call are LEEWAY_CANCELLED. */
LEEWAY_API void leeway_call_stop(leeway_call* call);

/* Runs a unary method of service.proto, such as "Analyze", on protobuf bytes.
 */
LEEWAY_API int leeway_run(leeway_call* call, const char* method,
                          const void* request, size_t size);

/* The same, with request and response in protobuf's JSON mapping, in UTF-8. */
LEEWAY_API int leeway_run_json(leeway_call* call, const char* method,
                               const char* request);

/* After LEEWAY_OK the method's response, otherwise a leeway.v1.Failure. Never
 * null, and followed by a zero byte. The call owns it until its next request.
 */
LEEWAY_API const char* leeway_response(const leeway_call* call);

/* The length of leeway_response in bytes. It may be 0. */
LEEWAY_API size_t leeway_response_size(const leeway_call* call);

/* A live network that awaits its `open` step. Null if memory has run out. */
LEEWAY_API leeway_live* leeway_live_new(void);

/* No other thread may be using the network. */
LEEWAY_API void leeway_live_free(leeway_live* live);

/* Applies a leeway.v1.LiveRequest. The response is a leeway.v1.LiveResponse. */
LEEWAY_API int leeway_step(leeway_call* call, leeway_live* live,
                           const void* request, size_t size);

/* The same in JSON. */
LEEWAY_API int leeway_step_json(leeway_call* call, leeway_live* live,
                                const char* request);

#ifdef __cplusplus
}
#endif

#endif /* LEEWAY_LEEWAY_H_ */
