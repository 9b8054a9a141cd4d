find_program(LEEWAY_PYTHON python3 HINTS /usr/bin REQUIRED)
find_program(LEEWAY_PATCHELF patchelf REQUIRED)

# native/ in the build folder holds the libraries as they are shipped.
set(folder ${PROJECT_BINARY_DIR}/native)
add_custom_command(
  OUTPUT ${folder}/leeway.files
  COMMAND ${LEEWAY_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/bundle.py --out ${folder} --isolate
          $<TARGET_FILE:leeway_c> $<TARGET_FILE:leeway_jni> $<TARGET_FILE:leeway_csharp>
  DEPENDS bundle.py symbols.py licenses.py leeway_c leeway_jni leeway_csharp
  COMMENT "Bundling the native libraries")
add_custom_target(leeway_native ALL DEPENDS ${folder}/leeway.files)
