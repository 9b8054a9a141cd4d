/* Loads Leeway as a plugin: plugin PATH/libleeway.so.0 METHOD REQUEST_JSON */

#include <dlfcn.h>
#include <leeway/leeway.h>
#include <stdio.h>

/* Declares a pointer to the library's function, under the name `as`. */
#define LOAD(as, function)  \
  __typeof__(function)* as; \
  *(void**)&as = dlsym(library, #function)

int main(int argc, char** argv) {
  void* library = argc == 4 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
  if (library == NULL) {
    fprintf(stderr, "%s\n", argc == 4 ? dlerror() : "expected three arguments");
    return 2;
  }
  LOAD(abi_version, leeway_abi_version);
  if (abi_version == NULL || abi_version() < LEEWAY_ABI_VERSION) {
    fprintf(stderr, "%s is not Leeway, or too old\n", argv[1]);
    return 2;
  }
  LOAD(call_new, leeway_call_new);
  LOAD(run_json, leeway_run_json);
  LOAD(response, leeway_response);
  LOAD(call_free, leeway_call_free);

  leeway_call* call = call_new();
  int code = run_json(call, argv[2], argv[3]);
  puts(response(call));
  call_free(call);
  dlclose(library);
  return code;
}
