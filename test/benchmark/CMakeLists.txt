if(NOT TARGET orthosdg_formats)
  message(FATAL_ERROR "The benchmarks read files as the command does: set ORTHOSDG_BUILD_COMMAND")
endif()
find_package(CLI11 REQUIRED)

include_directories(${PROJECT_SOURCE_DIR}/test ${PROJECT_SOURCE_DIR}/src
  ${PROJECT_SOURCE_DIR}/src/engine/include)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(tuned_cgal SHARED tuned_cgal.cpp)
set_target_properties(tuned_cgal PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_link_libraries(tuned_cgal PRIVATE orthosdg::orthosdg)
target_link_options(tuned_cgal PRIVATE LINKER:-Bsymbolic)

add_executable(graph_benchmark graph_benchmark.cpp)
target_link_libraries(graph_benchmark PRIVATE orthosdg_formats tuned_cgal CLI11::CLI11)

add_executable(incircle_benchmark incircle_benchmark.cpp)
target_link_libraries(incircle_benchmark PRIVATE orthosdg_formats)

add_executable(write_uneven write_uneven.cpp)
target_link_libraries(write_uneven PRIVATE orthosdg::orthosdg)
