add_subdirectory(reference)
if(NERODE_BUILD_TESTS)
  add_subdirectory(examples)
endif()
