/* Prints an analysis as JSON. */

#include <leeway/leeway.h>
#include <stdio.h>

int main(void) {
  const char* request =
      "{\"network\": {\"constraints\": ["
      "  {\"source\": \"z\", \"target\": \"load\", \"min\": 0, \"max\": 100},"
      "  {\"source\": \"load\", \"target\": \"leave\", \"min\": 0, \"max\": 2}"
      "]}}";
  leeway_call* call = leeway_call_new();
  int code = leeway_run_json(call, "Analyze", request);
  fprintf(code == LEEWAY_OK ? stdout : stderr, "%s\n", leeway_response(call));
  leeway_call_free(call);
  return code;
}
