find_package(rapidcheck REQUIRED GLOBAL)

add_subdirectory(reference)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/checker/CMakeLists.txt AND NOT TARGET nerode-checker)
  add_subdirectory(checker)
endif()

add_library(nerode-testing STATIC)
add_library(nerode::testing ALIAS nerode-testing)
set_target_properties(nerode-testing PROPERTIES EXPORT_NAME testing POSITION_INDEPENDENT_CODE ON)
nerode_add_sources(nerode-testing generators testing)
target_include_directories(nerode-testing PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<INSTALL_INTERFACE:include>)
target_link_libraries(nerode-testing
  PUBLIC nerode::engine rapidcheck
  PRIVATE nerode::reference $<TARGET_NAME_IF_EXISTS:nerode::checker> fmt::fmt)

# Properties register themselves, so they are linked as objects: an archive would drop them.
add_library(nerode-properties OBJECT)
nerode_add_sources(nerode-properties properties)
target_link_libraries(nerode-properties PUBLIC
  nerode::testing nerode::reference $<TARGET_NAME_IF_EXISTS:nerode::checker> fmt::fmt)

if(NERODE_BUILD_TESTS)
  add_executable(test-properties properties_test.cpp)
  nerode_add_sources(test-properties)
  nerode_make_test(test-properties)
  target_link_libraries(test-properties PRIVATE nerode-properties)
  add_subdirectory(examples)
endif()
