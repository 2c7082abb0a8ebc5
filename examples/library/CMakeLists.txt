add_executable(library-example main.cpp)
target_link_libraries(library-example PRIVATE nerode::engine)
