pkg_check_modules(LeewayGrpc REQUIRED IMPORTED_TARGET GLOBAL grpc++)
pkg_check_modules(LeewayPrometheus REQUIRED IMPORTED_TARGET prometheus-cpp-pull)
find_package(CLI11 CONFIG REQUIRED)
find_path(LEEWAY_GRPC_PROTO_DIR grpc/health/v1/health.proto REQUIRED
          PATHS /usr/share/grpc-proto /usr/local/share/grpc-proto)

# leeway_messages(<name> <root> <schema>...) compiles schemas given without
# their extension. An object library keeps those that only reflection reads.
function(leeway_messages name root)
  set(out ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(MAKE_DIRECTORY ${out})
  add_library(${name} OBJECT)
  foreach(stem IN LISTS ARGN)
    add_custom_command(
      OUTPUT ${out}/${stem}.pb.cc ${out}/${stem}.pb.h
      COMMAND protobuf::protoc -I ${root} --cpp_out ${out} ${root}/${stem}.proto
      DEPENDS ${root}/${stem}.proto)
    target_sources(${name} PRIVATE ${out}/${stem}.pb.cc)
  endforeach()
  target_include_directories(${name} SYSTEM PUBLIC ${out})
  target_link_libraries(${name} PUBLIC protobuf::libprotobuf)
  target_compile_options(${name} PRIVATE -O0)
endfunction()

leeway_messages(leeway_error_messages ${CMAKE_CURRENT_SOURCE_DIR}/wire error_details)
leeway_messages(leeway_grpc_messages ${LEEWAY_GRPC_PROTO_DIR}
  grpc/health/v1/health grpc/reflection/v1alpha/reflection)

# What both ends of a connection must agree on.
leeway_target(leeway_wire STATIC FOLDERS wire LINK leeway_base leeway_error_messages)

# All of the server that needs no gRPC.
leeway_target(leeway_service STATIC FOLDERS admission config methods monitoring
  LINK leeway_engine leeway_wire leeway_grpc_messages absl::time
       PkgConfig::LeewayPrometheus)

leeway_target(leeway-server EXECUTABLE FOLDERS . rpc
  LINK leeway_service CLI11::CLI11 PkgConfig::LeewayGrpc)
# It runs once, and optimising CLI11 takes longer than all the rest.
set_source_files_properties(flags.cc PROPERTIES COMPILE_OPTIONS -O0)
