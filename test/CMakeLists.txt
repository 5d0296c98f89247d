find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
include(CheckCXXSourceRuns)

option(ORTHOSDG_SANITIZE_TESTS "Run the graph, circle and reader tests under ASan and UBSan" ON)

file(GLOB graph_tests CONFIGURE_DEPENDS
  graph/*_test.cpp diagram/*_test.cpp cells/*_test.cpp centerline/*_test.cpp
  critical_area/*_test.cpp compatibility/library_*_test.cpp)
file(GLOB circle_tests CONFIGURE_DEPENDS number/*_test.cpp circle/*_test.cpp)

# A unit with CGAL's graph is slow to compile, so tests are few units, lightly optimised.
function(orthosdg_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "SANITIZED;HEAVY" "" "SOURCES;OPTIONS;LIBRARIES;ARGUMENTS")
  add_executable(${name} ${test_SOURCES})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${name} PRIVATE ORTHOSDG_SAMPLES="${PROJECT_SOURCE_DIR}/examples/samples")
  target_compile_options(${name} PRIVATE ${test_OPTIONS})
  target_link_libraries(${name} PRIVATE
    orthosdg::orthosdg GTest::gmock GTest::gtest_main Threads::Threads ${test_LIBRARIES})
  if(test_SANITIZED AND ORTHOSDG_SANITIZE_TESTS)
    target_compile_options(${name} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(${name} PRIVATE -UNDEBUG)
    target_link_options(${name} PRIVATE -fsanitize=address,undefined)
    if(test_HEAVY) # UBSan's checks of every pointer would add half to the time of the build.
      target_compile_options(${name} PRIVATE -fno-sanitize=null,alignment,vptr,pointer-overflow,object-size)
    endif()
  endif()
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name} ${test_ARGUMENTS})
  # Recording a stack for each of GMP's allocations would take minutes.
  set_tests_properties(${name} PROPERTIES TIMEOUT 1200
    ENVIRONMENT ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=16)
endfunction()

orthosdg_add_test(graph_test SANITIZED HEAVY OPTIONS -Og SOURCES ${graph_tests})
orthosdg_add_test(kernels_test SOURCES predicate/kernels_test.cpp OPTIONS -O0)
orthosdg_add_test(traits_test SOURCES predicate/traits_test.cpp OPTIONS -O1)
set(sanitized_circle_tests ${circle_tests})
list(FILTER sanitized_circle_tests EXCLUDE REGEX exact_coordinate) # UBSan faults CGAL's MP_Float.
orthosdg_add_test(circle_test SANITIZED HEAVY SOURCES ${sanitized_circle_tests}
  OPTIONS -Og -ffp-contract=off
  ARGUMENTS --gtest_filter=-Exhaustive.*) # Small integers round in neither build.

# Other processors that have fused multiply-add need no flag for it.
set(CMAKE_REQUIRED_FLAGS -mfma)
check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"fma\"); }" ORTHOSDG_HAS_X86_FMA)
unset(CMAKE_REQUIRED_FLAGS)
orthosdg_add_test(circle_fma_test SOURCES ${circle_tests} graph/insertion_order_test.cpp
  OPTIONS -O2 -ffp-contract=fast $<$<BOOL:${ORTHOSDG_HAS_X86_FMA}>:-mfma>)

foreach(mode installed fetched)
  add_test(NAME package_${mode} COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${mode} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endforeach()
set_tests_properties(package_installed graph_test traits_test PROPERTIES COST 100) # The longest start first.

if(NOT ORTHOSDG_BUILD_COMMAND)
  return()
endif()
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)

file(GLOB format_tests CONFIGURE_DEPENDS layout/*_test.cpp format/*_test.cpp)
get_target_property(format_sources orthosdg_formats SOURCES)
orthosdg_add_test(format_test SANITIZED OPTIONS -O0 SOURCES ${format_tests} ${format_sources}
  LIBRARIES nlohmann_json::nlohmann_json ZLIB::ZLIB TBB::tbb)
target_include_directories(format_test PRIVATE ${PROJECT_SOURCE_DIR}/src/engine/include)

file(GLOB command_tests CONFIGURE_DEPENDS
  engine/*_test.cpp cli/*_test.cpp compatibility/command_*_test.cpp compatibility/engine_*_test.cpp)
orthosdg_add_test(command_test SOURCES ${command_tests} OPTIONS -O0
  LIBRARIES orthosdg::engine nlohmann_json::nlohmann_json)
target_compile_definitions(command_test PRIVATE ORTHOSDG_COMMAND="$<TARGET_FILE:orthosdg_command>")
add_dependencies(command_test orthosdg_command)

orthosdg_add_test(tile_test SOURCES tiles/tile_test.cpp OPTIONS -O1 LIBRARIES orthosdg::engine)

if(ORTHOSDG_BUILD_PYTHON)
  add_test(NAME python_test COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/python/check.sh ${PROJECT_BINARY_DIR} ${Python_EXECUTABLE})
  set_tests_properties(python_test PROPERTIES COST 100)
endif()

if(ORTHOSDG_INSTALL)
  add_test(NAME package_packed COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh packed ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endif()
