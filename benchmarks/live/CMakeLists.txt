leeway_target(live_benchmark EXECUTABLE SOURCES live_benchmark.cc
  LINK leeway_families leeway_engine)
