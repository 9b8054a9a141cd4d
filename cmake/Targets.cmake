# Settings and helpers that all of Leeway's targets share.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The static libraries end up inside shared ones that export only their own API.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_program(LEEWAY_CCACHE ccache)
if(LEEWAY_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${LEEWAY_CCACHE})
endif()

if(LEEWAY_SANITIZE)
  add_compile_options(-fsanitize=${LEEWAY_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LEEWAY_SANITIZE})
endif()
if(LEEWAY_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(Threads REQUIRED)
find_package(absl CONFIG REQUIRED)
find_package(Protobuf REQUIRED)
find_package(PkgConfig REQUIRED)

# leeway_target(<name> STATIC|SHARED|MODULE|OBJECT|EXECUTABLE
#               [FOLDERS <folder>...] [SOURCES <file>...] [LINK <target>...])
# FOLDERS stands for every .cc file directly in those folders. Parsing headers is
# most of a file's cost, so a folder's files are compiled together, and names in
# anonymous namespaces must be unique within a folder.
function(leeway_target name kind)
  cmake_parse_arguments(arg "" "" "FOLDERS;SOURCES;LINK" ${ARGN})
  foreach(folder IN LISTS arg_FOLDERS)
    file(GLOB found CONFIGURE_DEPENDS ${folder}/*.cc)
    list(APPEND arg_SOURCES ${found})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${found} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  if(kind STREQUAL "EXECUTABLE")
    add_executable(${name} ${arg_SOURCES})
  else()
    add_library(${name} ${kind} ${arg_SOURCES})
  endif()
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${LEEWAY_UNITY} UNITY_BUILD_MODE GROUP)
  if(kind MATCHES "STATIC|OBJECT")
    set(scope PUBLIC)
  else()
    set(scope PRIVATE)
  endif()
  target_include_directories(${name} ${scope} ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} ${scope} ${arg_LINK})
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wno-sign-compare
                         -Wno-missing-field-initializers
                         $<$<BOOL:${LEEWAY_WERROR}>:-Werror>)
endfunction()
