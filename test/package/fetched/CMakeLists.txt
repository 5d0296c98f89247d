# A user's project that takes orthosdg from a git URL.
cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(orthosdg GIT_REPOSITORY ${ORTHOSDG_URL} GIT_TAG main)
FetchContent_MakeAvailable(orthosdg)

add_executable(typedef_swap ${orthosdg_SOURCE_DIR}/examples/typedef_swap.cpp)
target_link_libraries(typedef_swap PRIVATE orthosdg::orthosdg)
