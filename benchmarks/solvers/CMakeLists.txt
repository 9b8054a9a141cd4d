# LEMON's own templates do not pass our warnings.
add_library(lemon_peer STATIC lemon_peer.cc)
target_include_directories(lemon_peer PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(lemon_peer PRIVATE -O3)
set_target_properties(lemon_peer PROPERTIES CXX_STANDARD 17)
find_library(LEMON_LIBRARY lemon REQUIRED)
target_link_libraries(lemon_peer PRIVATE ${LEMON_LIBRARY})

leeway_target(flow_benchmark EXECUTABLE SOURCES flow_benchmark.cc
  LINK leeway_families lemon_peer)
