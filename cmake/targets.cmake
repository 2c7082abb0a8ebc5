# Settings that all of the project's targets share.

# Adds every .cpp file below the given directories, with the project's language level and warnings.
# Under NERODE_UNITY a directory is one translation unit, so file-local names must differ within it.
function(nerode_add_sources target)
  foreach(directory IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
      ${directory}/*.cpp)
    foreach(source IN LISTS sources)
      get_filename_component(group ./${source} DIRECTORY)
      string(MAKE_C_IDENTIFIER "${group}" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${NERODE_UNITY} UNITY_BUILD_MODE GROUP)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${NERODE_WERROR}>:-Werror>)
endfunction()

# Registers a GoogleTest program. Test bodies are not optimised: they take longer to compile than
# to run.
function(nerode_make_test target)
  target_link_libraries(${target} PRIVATE GTest::gtest_main)
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE NERODE_DATA_DIR="${PROJECT_SOURCE_DIR}/data")
  add_test(NAME ${target} COMMAND ${target} --gtest_brief=1)
endfunction()
