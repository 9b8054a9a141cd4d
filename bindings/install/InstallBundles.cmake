# Runs during the install, with bundler, staging, library and programs set.

# install_bundle(<destination> <argument of bundle.py>...)
function(install_bundle destination)
  execute_process(COMMAND python3 -B ${bundler} --out ${staging} ${ARGN} RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Could not bundle ${ARGN}; that takes python3, patchelf and binutils")
  endif()
  file(INSTALL ${staging}/licenses/
       DESTINATION ${CMAKE_INSTALL_PREFIX}/share/doc/leeway/licenses/${destination})
  file(INSTALL ${staging}/ DESTINATION ${CMAKE_INSTALL_PREFIX}/${destination} USE_SOURCE_PERMISSIONS
       PATTERN licenses EXCLUDE PATTERN *.files EXCLUDE)
endfunction()

function(install_link folder name target)
  file(CREATE_LINK ${target} ${staging}/${name} SYMBOLIC)
  file(INSTALL ${staging}/${name} DESTINATION ${CMAKE_INSTALL_PREFIX}/${folder})
endfunction()

install_bundle(lib --isolate ${library})
install_link(lib libleeway.so libleeway.so.0)

if(programs)
  install_bundle(libexec/leeway ${programs})
  foreach(name leeway leeway-server)
    install_link(bin ${name} ../libexec/leeway/${name})
  endforeach()
endif()
