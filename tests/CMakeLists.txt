if(LEEWAY_FUZZERS)
  # leeway_fuzzer(<name> SOURCES <file>... LINK <target>...)
  function(leeway_fuzzer name)
    leeway_target(${name} EXECUTABLE ${ARGN})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  endfunction()
  add_subdirectory(fuzz)
  return()
endif()

find_package(GTest CONFIG REQUIRED)

# leeway_test(<name> [FOLDERS ...] [SOURCES ...] [LINK ...]) adds one GoogleTest
# program. It runs in the repository's root, so ../shared is the public data.
function(leeway_test name)
  leeway_target(${name} EXECUTABLE ${ARGN})
  target_link_libraries(${name} PRIVATE GTest::gmock GTest::gmock_main)
  # Optimising GoogleTest's macros costs more time than it saves.
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

leeway_target(leeway_oracle STATIC FOLDERS support LINK leeway_algorithms)

add_test(NAME docs_pages COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/test_pages.py)

add_subdirectory(core)
add_subdirectory(bindings)
if(LEEWAY_TOOLS)
  add_subdirectory(service)
  add_subdirectory(cli)
endif()
