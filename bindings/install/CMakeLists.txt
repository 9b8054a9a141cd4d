# `cmake --install` writes what scripts/package puts into the archive: a tree that
# can be moved, and needs no more of its system than the C and C++ runtimes.

include(CMakePackageConfigHelpers)
write_basic_package_version_file(LeewayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(leeway.pc.in leeway.pc @ONLY)

install(FILES LeewayConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/LeewayConfigVersion.cmake
        DESTINATION lib/cmake/Leeway)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/leeway.pc DESTINATION lib/pkgconfig)
install(DIRECTORY ../c/include/ ../cpp/include/ ${CMAKE_CURRENT_BINARY_DIR}/../cpp/include/
        DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/proto/leeway DESTINATION share/leeway/proto)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/leeway OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/README.md
        DESTINATION share/doc/leeway OPTIONAL)

set(programs)
if(LEEWAY_TOOLS)
  set(programs ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/leeway ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/leeway-server)
endif()
install(CODE "
  set(bundler [[${PROJECT_SOURCE_DIR}/bindings/bundle/bundle.py]])
  set(staging [[${CMAKE_CURRENT_BINARY_DIR}/staging]])
  set(library [[$<TARGET_FILE:leeway_c>]])
  set(programs [[${programs}]])")
install(SCRIPT InstallBundles.cmake)
