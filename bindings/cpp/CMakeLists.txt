leeway_target(leeway_generate_messages EXECUTABLE SOURCES generate_messages.cc
  LINK protobuf::libprotobuf absl::strings)
set_target_properties(leeway_generate_messages PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB schemas CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/proto/leeway/v1/*.proto)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${generated}/leeway)
add_custom_command(
  OUTPUT ${generated}/leeway/messages.hpp
  COMMAND protobuf::protoc -I ${PROJECT_SOURCE_DIR}/proto --include_imports --include_source_info
          --descriptor_set_out schema.pb leeway/v1/service.proto
  COMMAND leeway_generate_messages schema.pb ${generated}/leeway/messages.hpp
  DEPENDS leeway_generate_messages ${schemas}
  COMMENT "Generating the C++ interface")

add_library(leeway_cpp INTERFACE ${generated}/leeway/messages.hpp)
target_include_directories(leeway_cpp INTERFACE include ${generated})
target_compile_features(leeway_cpp INTERFACE cxx_std_20)
target_link_libraries(leeway_cpp INTERFACE leeway_c)
add_library(Leeway::Leeway ALIAS leeway_cpp)
