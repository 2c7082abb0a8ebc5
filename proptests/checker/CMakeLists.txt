add_library(nerode-checker STATIC)
add_library(nerode::checker ALIAS nerode-checker)
set_target_properties(nerode-checker PROPERTIES EXPORT_NAME checker POSITION_INDEPENDENT_CODE ON)
nerode_add_sources(nerode-checker .)
target_include_directories(nerode-checker
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/proptests> $<INSTALL_INTERFACE:include/nerode>)
# For the core types alone.
target_link_libraries(nerode-checker PUBLIC nerode::engine)
