file(GLOB schemas CONFIGURE_DEPENDS leeway/v1/*.proto)
set(generated)
foreach(schema IN LISTS schemas)
  get_filename_component(stem ${schema} NAME_WE)
  list(APPEND generated ${CMAKE_CURRENT_BINARY_DIR}/leeway/v1/${stem}.pb.cc
                        ${CMAKE_CURRENT_BINARY_DIR}/leeway/v1/${stem}.pb.h)
endforeach()
add_custom_command(
  OUTPUT ${generated}
  COMMAND protobuf::protoc -I ${CMAKE_CURRENT_SOURCE_DIR}
          --cpp_out ${CMAKE_CURRENT_BINARY_DIR} ${schemas}
  DEPENDS ${schemas}
  COMMENT "Generating the C++ messages")

add_library(leeway_proto STATIC ${generated})
target_include_directories(leeway_proto SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(leeway_proto PUBLIC protobuf::libprotobuf)
