leeway_test(service_test FOLDERS . LINK leeway_service)

# These drive the real process. The system's Python has Debian's gRPC.
file(GLOB programs CONFIGURE_DEPENDS test_*.py)
foreach(program IN LISTS programs)
  get_filename_component(stem ${program} NAME_WE)
  string(REPLACE "test_" "service_" name ${stem})
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m unittest ${stem}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
    ENVIRONMENT LEEWAY_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
