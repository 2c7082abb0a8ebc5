# A project that uses nerode: the installed package, or with -DNERODE_URL=... a git repository.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

set(NERODE_URL "" CACHE STRING "A git URL to fetch nerode from")
set(NERODE_TAG main CACHE STRING "The revision to fetch")

if(NERODE_URL)
  include(FetchContent)
  FetchContent_Declare(nerode GIT_REPOSITORY ${NERODE_URL} GIT_TAG ${NERODE_TAG})
  FetchContent_MakeAvailable(nerode)
else()
  find_package(nerode 1.0 REQUIRED)
endif()

add_executable(count-states count_states.cpp)
target_link_libraries(count-states PRIVATE nerode::engine)

if(TARGET nerode::testing)
  add_executable(find-fault find_fault.cpp)
  target_link_libraries(find-fault PRIVATE nerode::testing)
endif()
