find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
include(CheckCXXSourceRuns)

option(ORTHOSDG_SANITIZE_TESTS "Run the tests under ASan, UBSan and ThreadSanitizer" ON)

file(GLOB graph_tests CONFIGURE_DEPENDS
  graph/*_test.cpp diagram/*_test.cpp cells/*_test.cpp centerline/*_test.cpp
  critical_area/*_test.cpp offset/*_test.cpp compatibility/library_*_test.cpp)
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

orthosdg_add_test(circle_portable_test SOURCES ${circle_tests}
  OPTIONS -O0 -pedantic-errors -DORTHOSDG_NO_EXTENSIONS ARGUMENTS --gtest_filter=-Exhaustive.*)

foreach(mode installed fetched)
  add_test(NAME package_${mode} COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${mode} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endforeach()
foreach(check float_flags windows_macros)
  add_test(NAME package_${check} COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/package/${check}.sh ${PROJECT_SOURCE_DIR} ${CMAKE_CXX_COMPILER})
endforeach()
set_tests_properties(package_installed graph_test traits_test PROPERTIES COST 100) # The longest start first.

if(NOT ORTHOSDG_BUILD_COMMAND)
  return()
endif()

# The released programs on the core, with the one addition that a user of Graph makes there.
file(GLOB released_programs CONFIGURE_DEPENDS compatibility/library_*_test.cpp)
orthosdg_add_test(core_test SOURCES ${released_programs} LIBRARIES orthosdg::core
  OPTIONS -O0 -include orthosdg/graph.h)

# The drop-in on the core, under a slicer's flags.
add_executable(slicer_flags package/slicer_flags.cpp)
target_link_libraries(slicer_flags PRIVATE orthosdg::core)
target_compile_options(slicer_flags PRIVATE -O1 -fno-exceptions -ffast-math -pedantic-errors)
target_link_options(slicer_flags PRIVATE -ffast-math)
set_target_properties(slicer_flags PROPERTIES CXX_STANDARD 14)
add_test(NAME package_slicer_flags COMMAND slicer_flags)

# graph_test is header-only, so with the engine it is a program that has both forms of the library.
target_sources(graph_test PRIVATE engine/mixed_program.cpp)
target_link_libraries(graph_test PRIVATE orthosdg::engine)

find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)
find_package(pugixml REQUIRED)

# A copy of the engine, with its assertions, under some sanitizers. The ordinary engine is linked
# after it, and supplies the units that it leaves out.
function(orthosdg_add_checked_engine name sanitizers left_out)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/src/(cli|python)/|/(${left_out})[.]cpp$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name} PUBLIC
    orthosdg::engine orthosdg::core orthosdg::orthosdg nlohmann_json::nlohmann_json ZLIB::ZLIB TBB::tbb
    pugixml::pugixml ${CMAKE_DL_LIBS})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${name} PRIVATE -Og)
  target_compile_definitions(${name} PUBLIC ORTHOSDG_ASSERTIONS)
  if(ORTHOSDG_SANITIZE_TESTS)
    target_compile_options(${name} PUBLIC -fsanitize=${sanitizers} -fno-sanitize-recover=all)
    target_link_options(${name} PUBLIC -fsanitize=${sanitizers})
  endif()
endfunction()

# graph_test has the graph under the sanitizers, and no two threads share one.
orthosdg_add_checked_engine(engine_for_memory_checks address,undefined "stock_mesh|core/(mesh|results|boost_voronoi)")
orthosdg_add_checked_engine(engine_for_thread_checks thread "stock_mesh|core/(mesh|results|boost_voronoi)")

target_include_directories(engine_for_thread_checks BEFORE PRIVATE threads)

file(GLOB format_tests CONFIGURE_DEPENDS layout/*_test.cpp format/*_test.cpp)
orthosdg_add_test(format_test SOURCES ${format_tests} OPTIONS -O0 LIBRARIES engine_for_memory_checks)

file(GLOB engine_tests CONFIGURE_DEPENDS engine/*_test.cpp tiles/*_test.cpp compatibility/engine_*_test.cpp)
orthosdg_add_test(engine_test SOURCES ${engine_tests} OPTIONS -O0 LIBRARIES engine_for_memory_checks)
set_tests_properties(engine_test PROPERTIES COST 100)

orthosdg_add_test(thread_test SOURCES threads/thread_test.cpp OPTIONS -O0
  LIBRARIES engine_for_thread_checks)
set_tests_properties(thread_test PROPERTIES ENVIRONMENT TSAN_OPTIONS=halt_on_error=1)

file(GLOB command_tests CONFIGURE_DEPENDS cli/*_test.cpp compatibility/command_*_test.cpp)
orthosdg_add_test(command_test SOURCES ${command_tests} OPTIONS -O0
  LIBRARIES orthosdg::engine nlohmann_json::nlohmann_json)
foreach(test engine_test command_test)
  target_compile_definitions(${test} PRIVATE ORTHOSDG_COMMAND="$<TARGET_FILE:orthosdg_command>")
  add_dependencies(${test} orthosdg_command)
endforeach()

if(ORTHOSDG_BUILD_PYTHON)
  add_test(NAME python_test COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/python/check.sh ${PROJECT_BINARY_DIR} ${Python_EXECUTABLE})
  set_tests_properties(python_test PROPERTIES COST 100)
endif()

if(ORTHOSDG_INSTALL)
  add_test(NAME package_packed COMMAND
    bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh packed ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endif()
