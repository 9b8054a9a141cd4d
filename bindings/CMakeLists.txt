# leeway_shared(<name> SHARED|MODULE <exports> ...) adds a library that exports
# only the symbols of a version script's `global` section.
function(leeway_shared name kind exports)
  leeway_target(${name} ${kind} ${ARGN})
  set(script ${CMAKE_CURRENT_BINARY_DIR}/${name}.map)
  file(CONFIGURE OUTPUT ${script} CONTENT "{ global: ${exports}; local: *; };\n")
  target_link_options(${name} PRIVATE LINKER:--version-script=${script} LINKER:--as-needed)
  set_target_properties(${name} PROPERTIES LINK_DEPENDS ${script})
endfunction()

leeway_target(leeway_codec STATIC
  SOURCES bridge/codec.cc bridge/json_reader.cc bridge/json_writer.cc LINK leeway_formats)
target_include_directories(leeway_codec SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})

leeway_shared(leeway_bridge SHARED "extern \"C++\" { leeway::bridge::*; }"
  SOURCES bridge/bridge.cc LINK leeway_codec leeway_engine absl::cleanup)
target_compile_definitions(leeway_bridge PRIVATE LEEWAY_VERSION="${PROJECT_VERSION}")
# Protobuf stays loaded and remembers the schema, so unloading this library and
# loading it again would register the schema twice.
target_link_options(leeway_bridge PRIVATE LINKER:-z,nodelete)

leeway_shared(leeway_c SHARED "leeway_*" FOLDERS c LINK leeway_bridge)
target_include_directories(leeway_c PUBLIC c/include)
set_target_properties(leeway_c PROPERTIES OUTPUT_NAME leeway SOVERSION 0)
add_library(Leeway::C ALIAS leeway_c)

add_subdirectory(cpp)
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(install)
endif()
if(LEEWAY_BINDINGS)
  add_subdirectory(swig)
  add_subdirectory(bundle)
endif()
