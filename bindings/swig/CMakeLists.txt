find_package(SWIG 4.1 REQUIRED)
# FindJNI knows neither Debian's versioned folders nor the javac on the PATH.
find_program(LEEWAY_JAVAC javac HINTS $ENV{JAVA_HOME}/bin REQUIRED)
file(REAL_PATH ${LEEWAY_JAVAC} javac)
get_filename_component(jdk ${javac}/../.. ABSOLUTE)
find_path(LEEWAY_JNI_INCLUDE_DIR jni.h HINTS ${jdk}/include REQUIRED)

# leeway_swig(<target> <language> <exports> <swig option>...) writes the proxies
# to bindings/<language> in the build folder.
function(leeway_swig target language exports)
  set(proxies ${PROJECT_BINARY_DIR}/bindings/${language})
  set(wrapper ${CMAKE_CURRENT_BINARY_DIR}/${language}_wrap.cc)
  add_custom_command(
    OUTPUT ${wrapper}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${proxies}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${proxies}
    COMMAND ${SWIG_EXECUTABLE} -c++ -${language} -Werror ${ARGN} -outdir ${proxies}
            -o ${wrapper} ${CMAKE_CURRENT_SOURCE_DIR}/${language}.i
    DEPENDS ${language}.i leeway.i
    COMMENT "Generating the ${language} proxies")
  leeway_shared(${target} MODULE "${exports}" SOURCES ${wrapper} LINK leeway_bridge)
  # SWIG casts handles to pointers through memory.
  target_compile_options(${target} PRIVATE -fno-strict-aliasing)
endfunction()

leeway_swig(leeway_jni java "Java_io_leeway_*" -package io.leeway.internal)
target_include_directories(leeway_jni SYSTEM PRIVATE
  ${LEEWAY_JNI_INCLUDE_DIR} ${LEEWAY_JNI_INCLUDE_DIR}/linux)

leeway_swig(leeway_csharp csharp "CSharp_LeewayPlanning*"
  -namespace LeewayPlanning.Native -dllimport leeway_csharp -outfile Native.g.cs
  -DSWIG_CSHARP_NO_EXCEPTION_HELPER -DSWIG_CSHARP_NO_STRING_HELPER)

# The C# client compiles these beside the proxies.
file(GLOB schemas CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/proto/leeway/v1/*.proto)
set(messages ${PROJECT_BINARY_DIR}/bindings/csharp-messages)
add_custom_command(
  OUTPUT ${messages}/Service.g.cs
  COMMAND ${CMAKE_COMMAND} -E make_directory ${messages}
  COMMAND protobuf::protoc -I ${PROJECT_SOURCE_DIR}/proto --csharp_out ${messages}
          --csharp_opt file_extension=.g.cs ${schemas}
  DEPENDS ${schemas}
  COMMENT "Generating the C# messages")
target_sources(leeway_csharp PRIVATE ${messages}/Service.g.cs)
