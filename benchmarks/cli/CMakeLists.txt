find_package(benchmark CONFIG REQUIRED)

set(cli ${PROJECT_SOURCE_DIR}/clients/cli)
leeway_target(cli_json_benchmark EXECUTABLE
  SOURCES json_benchmark.cc ${cli}/io/json.cc ${cli}/text/strings.cc
  LINK leeway_base leeway_proto benchmark::benchmark_main)
target_include_directories(cli_json_benchmark SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
