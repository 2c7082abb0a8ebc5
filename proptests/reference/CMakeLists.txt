add_library(nerode-reference STATIC)
add_library(nerode::reference ALIAS nerode-reference)
set_target_properties(nerode-reference PROPERTIES EXPORT_NAME reference POSITION_INDEPENDENT_CODE ON)
nerode_add_sources(nerode-reference .)
target_include_directories(nerode-reference
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/proptests> $<INSTALL_INTERFACE:include/nerode>)
# For convert.h alone.
target_link_libraries(nerode-reference PUBLIC nerode::engine)
