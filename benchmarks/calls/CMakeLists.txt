leeway_target(calls_engine EXECUTABLE SOURCES engine.cc LINK leeway_engine)
leeway_target(calls_library EXECUTABLE SOURCES library.cc LINK Leeway::Leeway)
