# What `cmake --install` installs: libraries, headers, the CMake package, commands and manuals.
include(CMakePackageConfigHelpers)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/nerode)

install(TARGETS nerode-engine EXPORT nerode-engine-targets)
install(DIRECTORY engine/include/ TYPE INCLUDE)
install(EXPORT nerode-engine-targets NAMESPACE nerode:: DESTINATION ${package_directory})

# An export of its own, so that users of the engine alone need no RapidCheck.
if(TARGET nerode-testing)
  install(TARGETS nerode-testing nerode-reference nerode-checker nerode-catalogue
    EXPORT nerode-testing-targets)
  install(DIRECTORY proptests/include/ TYPE INCLUDE)
  install(EXPORT nerode-testing-targets NAMESPACE nerode:: DESTINATION ${package_directory})
endif()

configure_package_config_file(cmake/nerode-config.cmake.in package/nerode-config.cmake
  INSTALL_DESTINATION ${package_directory} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/nerode-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/nerode-config.cmake
  ${PROJECT_BINARY_DIR}/package/nerode-config-version.cmake DESTINATION ${package_directory})

install(DIRECTORY docs TYPE DOC OPTIONAL)
install(FILES README.md TYPE DOC OPTIONAL)

set(manuals ${PROJECT_BINARY_DIR}/share/man/man1)
set(completions ${PROJECT_BINARY_DIR}/share/bash-completion/completions)

function(nerode_install_manual name)
  install(FILES ${manuals}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${completions}/${name}
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()

# Makes the manual page and the completion script from the help of the command in ARGN.
function(nerode_install_manual_from_help name summary)
  list(JOIN ARGN "]] [[" command)
  install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND
    [[${NERODE_PYTHON}]] [[${PROJECT_SOURCE_DIR}/cmake/manual_from_help.py]]
    ${name} [[${summary}]] ${PROJECT_VERSION} [[${manuals}]] [[${completions}]] [[${command}]])")
  nerode_install_manual(${name})
endfunction()

if(TARGET nerode)
  install(TARGETS nerode)
  nerode_install_manual(nerode)
endif()
if(TARGET nerode-verify)
  install(TARGETS nerode-verify)
  nerode_install_manual_from_help(nerode-verify "test implementations of automata algorithms"
    $<TARGET_FILE:nerode-verify>)
endif()
if(TARGET nerode-bench)
  install(TARGETS nerode-bench)
  nerode_install_manual_from_help(nerode-bench "benchmark nerode beside its peers"
    $<TARGET_FILE:nerode-bench>)
endif()

if(TARGET nerode-adapter)
  install(DIRECTORY adapters DESTINATION ${CMAKE_INSTALL_DATADIR}/nerode USE_SOURCE_PERMISSIONS
    PATTERN __pycache__ EXCLUDE)
endif()

install(DIRECTORY scripts/nerode_tools DESTINATION ${python_directory}
  PATTERN __pycache__ EXCLUDE PATTERN calibration EXCLUDE PATTERN figures EXCLUDE)
file(CONFIGURE OUTPUT package/VERSION CONTENT "${PROJECT_VERSION}\n")
install(FILES ${PROJECT_BINARY_DIR}/package/VERSION DESTINATION ${python_directory}/nerode_tools)

function(nerode_install_tool name tool summary)
  configure_file(cmake/launcher.py.in package/${name} @ONLY)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/package/${name} TYPE BIN)
  nerode_install_manual_from_help(${name} ${summary}
    ${NERODE_PYTHON} -B ${PROJECT_SOURCE_DIR}/scripts/lib/launch.py ${tool})
endfunction()

nerode_install_tool(nerode-regress gate "tell whether a change made any benchmark slower")
nerode_install_tool(nerode-compare comparison "run lists of programs with nerode and its peers")
nerode_install_tool(nerode-report report "make an HTML report from saved benchmark results")

include(cmake/debian.cmake)
