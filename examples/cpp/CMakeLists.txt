cmake_minimum_required(VERSION 3.25)
project(Windows LANGUAGES CXX)

# Pass -DCMAKE_PREFIX_PATH=<the unpacked archive>, or -DLEEWAY_GIT=<URL> to build from source.
if(LEEWAY_GIT)
  include(FetchContent)
  FetchContent_Declare(Leeway GIT_REPOSITORY ${LEEWAY_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(Leeway)
else()
  find_package(Leeway 0.1 REQUIRED)
endif()

add_executable(windows windows.cc)
target_link_libraries(windows PRIVATE Leeway::Leeway)
