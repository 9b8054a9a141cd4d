find_package(pugixml CONFIG REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

leeway_target(leeway_formats STATIC FOLDERS . text csv readers writers
  LINK leeway_base leeway_proto absl::function_ref pugixml::pugixml)
target_include_directories(leeway_formats SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
