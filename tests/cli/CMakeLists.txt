# Debian's Python modules, such as Selenium, belong to the system's interpreter.
find_program(LEEWAY_SYSTEM_PYTHON python3 REQUIRED PATHS /usr/bin NO_DEFAULT_PATH)

file(GLOB modules CONFIGURE_DEPENDS test_*.py)
foreach(module IN LISTS modules)
  get_filename_component(stem ${module} NAME_WE)
  string(REPLACE "test_" "cli_" name ${stem})
  add_test(NAME ${name} COMMAND ${LEEWAY_SYSTEM_PYTHON} -B -m unittest -v ${stem}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
                       ENVIRONMENT LEEWAY_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
