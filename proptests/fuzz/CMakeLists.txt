# A project of its own, since the whole engine must be instrumented. scripts/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(nerode-fuzz LANGUAGES CXX)

add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined
  -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
set(NERODE_UNITY ON CACHE BOOL "")
add_subdirectory(../.. nerode EXCLUDE_FROM_ALL)

add_executable(nerode-fuzz parsers.cpp)
target_link_libraries(nerode-fuzz PRIVATE nerode::engine)
target_link_options(nerode-fuzz PRIVATE -fsanitize=fuzzer,address,undefined)
