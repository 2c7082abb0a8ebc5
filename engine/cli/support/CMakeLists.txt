# What the three commands share. It is private: neither installed nor exported.
add_library(nerode-cli-support STATIC)
nerode_add_sources(nerode-cli-support .)
target_include_directories(nerode-cli-support PUBLIC ..)
target_link_libraries(nerode-cli-support PUBLIC nerode::engine PRIVATE fmt::fmt)
