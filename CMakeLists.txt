cmake_minimum_required(VERSION 3.21...3.31)
project(orthosdg VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact Voronoi diagrams of axis-aligned and 45-degree segments")

option(ORTHOSDG_BUILD_COMMAND "Build the orthosdg command" ${PROJECT_IS_TOP_LEVEL})
option(ORTHOSDG_BUILD_EXAMPLES "Build the example programs" OFF)
option(ORTHOSDG_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(ORTHOSDG_BUILD_FUZZERS "Build the libFuzzer targets (clang only)" OFF)
option(ORTHOSDG_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_STANDARD 17 CACHE STRING "C++ standard")
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  add_compile_options(-Wall -Wextra)
endif()

include(GNUInstallDirs)

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR "unused") # CGAL warns if it finds no sample data.
find_package(CGAL REQUIRED)

add_library(orthosdg INTERFACE)
add_library(orthosdg::orthosdg ALIAS orthosdg)
target_include_directories(orthosdg INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(orthosdg INTERFACE cxx_std_17)
target_link_libraries(orthosdg INTERFACE CGAL::CGAL)

if(ORTHOSDG_BUILD_COMMAND)
  add_subdirectory(src)
endif()
if(ORTHOSDG_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
if(ORTHOSDG_BUILD_BENCHMARKS)
  add_subdirectory(test/benchmark)
endif()
if(ORTHOSDG_BUILD_FUZZERS)
  add_subdirectory(test/fuzz)
endif()
if(ORTHOSDG_INSTALL)
  include(cmake/install.cmake)
endif()
