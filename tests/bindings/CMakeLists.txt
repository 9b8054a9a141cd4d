leeway_test(bindings_test SOURCES c_test.cc cpp_test.cc LINK Leeway::Leeway)

if(LEEWAY_BINDINGS)
  # A host with a protobuf, an Abseil and even a copy of the schema of its own.
  leeway_test(bindings_host_test SOURCES host_test.cc memory_test.cc encoding_test.cc
    LINK leeway_codec ${CMAKE_DL_LIBS})
  target_include_directories(bindings_host_test PRIVATE
    $<TARGET_PROPERTY:leeway_cpp,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_definitions(bindings_host_test PRIVATE LEEWAY_BUNDLE="${PROJECT_BINARY_DIR}/native")
  add_dependencies(bindings_host_test leeway_native leeway_cpp)
endif()

# tests/packages runs the examples; here they meet the warnings and the linter.
set(examples ${PROJECT_SOURCE_DIR}/examples)
leeway_target(example_objects OBJECT
  SOURCES ${examples}/c/plugin.c ${examples}/c/windows.c ${examples}/cpp/windows.cc
  LINK Leeway::Leeway)
