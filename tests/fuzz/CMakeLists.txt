# Each NAME_fuzzer.cc becomes the program NAME_fuzzer.
file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cc)
list(REMOVE_ITEM fuzzers ${CMAKE_CURRENT_SOURCE_DIR}/reader_fuzzer.cc)
foreach(source IN LISTS fuzzers)
  get_filename_component(name ${source} NAME_WE)
  leeway_fuzzer(${name} SOURCES ${source} LINK leeway_engine)
endforeach()

# One program per reader; "unspecified" also tells the format from the content.
foreach(format unspecified json csv dimacs graphml heatlab node_link hunsberger
        progen psplib job_shop)
  string(TOUPPER ${format} enumerator)
  leeway_fuzzer(read_${format}_fuzzer SOURCES reader_fuzzer.cc LINK leeway_formats)
  target_compile_definitions(read_${format}_fuzzer PRIVATE
    LEEWAY_FUZZED_FORMAT=FORMAT_${enumerator})
endforeach()
