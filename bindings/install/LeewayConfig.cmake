# find_package(Leeway) defines two targets, which depend on no other package:
#   Leeway::Leeway  the C++20 interface, leeway/leeway.hpp
#   Leeway::C       the C interface, leeway/leeway.h

if(TARGET Leeway::C)
  return()
endif()

get_filename_component(_leeway_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

add_library(Leeway::C SHARED IMPORTED)
set_target_properties(Leeway::C PROPERTIES
  IMPORTED_LOCATION "${_leeway_prefix}/lib/libleeway.so.0"
  IMPORTED_SONAME libleeway.so.0
  INTERFACE_INCLUDE_DIRECTORIES "${_leeway_prefix}/include")

add_library(Leeway::Leeway INTERFACE IMPORTED)
set_target_properties(Leeway::Leeway PROPERTIES
  INTERFACE_COMPILE_FEATURES cxx_std_20
  INTERFACE_LINK_LIBRARIES Leeway::C)

unset(_leeway_prefix)
