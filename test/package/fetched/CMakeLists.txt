# A user's project that builds the core from a git URL, without the engine.
cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

set(ORTHOSDG_BUILD_CORE ON)
include(FetchContent)
FetchContent_Declare(orthosdg GIT_REPOSITORY ${ORTHOSDG_URL} GIT_TAG main)
FetchContent_MakeAvailable(orthosdg)

add_executable(cells ${orthosdg_SOURCE_DIR}/examples/cells.cpp)
target_link_libraries(cells PRIVATE orthosdg::core)
