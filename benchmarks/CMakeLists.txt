leeway_target(leeway-generate EXECUTABLE SOURCES generate.cc LINK leeway_families)

add_subdirectory(cli)
add_subdirectory(solvers)
if(LEEWAY_TOOLS)
  add_subdirectory(service)
endif()
add_subdirectory(formats)
add_subdirectory(calls)
