leeway_target(leeway_base STATIC FOLDERS base
  LINK absl::status absl::statusor absl::strings absl::str_format absl::span
       absl::cord absl::int128 absl::flat_hash_map absl::flat_hash_set
       Threads::Threads)

find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET GLOBAL clp)
leeway_target(leeway_algorithms STATIC
  FOLDERS network flow matrix subset bounds methods decoupling fairness policy live resources
  LINK leeway_base PkgConfig::Clp)
target_include_directories(leeway_algorithms SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
# Highway includes this file again for each instruction set.
set_source_files_properties(matrix/kernels.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(formats)

leeway_target(leeway_engine STATIC FOLDERS engine engine/live
  LINK leeway_algorithms leeway_formats leeway_proto)
set_source_files_properties(engine/version.cc PROPERTIES
  COMPILE_DEFINITIONS LEEWAY_VERSION="${PROJECT_VERSION}")
