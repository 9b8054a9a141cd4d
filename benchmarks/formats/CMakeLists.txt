leeway_target(chaining_benchmark EXECUTABLE
  SOURCES chaining_benchmark.cc ${PROJECT_SOURCE_DIR}/tests/core/resources/projects.cc
  LINK leeway_engine)
leeway_target(read_benchmark EXECUTABLE SOURCES read_benchmark.cc LINK leeway_engine)
