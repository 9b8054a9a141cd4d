find_package(CLI11 CONFIG REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h REQUIRED)

add_subdirectory(remote)

file(GLOB report_files CONFIGURE_DEPENDS report/*.html report/*.css report/*.js)
set(report_page ${CMAKE_CURRENT_BINARY_DIR}/report_page.cc)
add_custom_command(
  OUTPUT ${report_page}
  COMMAND ${CMAKE_COMMAND} -D OUTPUT=${report_page}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/embed.cmake
  DEPENDS report/embed.cmake ${report_files}
  COMMENT "Embedding the report's page")

leeway_target(leeway EXECUTABLE
  FOLDERS . commands flags io report text
  SOURCES ${report_page}
  LINK leeway_cli_remote leeway_engine CLI11::CLI11)
target_include_directories(leeway SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
# Optimising CLI11 takes longer than all the command lines it will ever parse.
set_source_files_properties(flags/command_line.cc PROPERTIES COMPILE_OPTIONS -O0)
if(LINUX AND NOT LEEWAY_SANITIZE)
  set(launcher ${CMAKE_CURRENT_SOURCE_DIR}/link-archives)
  set_target_properties(leeway PROPERTIES
    CXX_LINKER_LAUNCHER ${launcher} LINK_DEPENDS ${launcher})
endif()
