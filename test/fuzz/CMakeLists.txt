set(fuzz_flags -fsanitize=address,undefined -fno-sanitize-recover=all -gline-tables-only)

get_target_property(format_sources orthosdg_formats SOURCES)
add_library(fuzzed_readers OBJECT fuzz_reader.cpp ${format_sources})
set_target_properties(fuzzed_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(fuzzed_readers PRIVATE ${fuzz_flags} -fsanitize=fuzzer-no-link)
target_link_options(fuzzed_readers PUBLIC ${fuzz_flags} -fsanitize=fuzzer)
target_include_directories(fuzzed_readers PRIVATE
  $<TARGET_PROPERTY:orthosdg_formats,INTERFACE_INCLUDE_DIRECTORIES>)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)
find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)
target_link_libraries(fuzzed_readers
  PUBLIC orthosdg::orthosdg ZLIB::ZLIB TBB::tbb pugixml::pugixml nlohmann_json::nlohmann_json
  ${CMAKE_DL_LIBS})

add_custom_target(fuzzers)
foreach(format cin wkt geojson csv gds oas)
  add_executable(fuzz_${format})
  target_link_libraries(fuzz_${format} PRIVATE fuzzed_readers)
  set_target_properties(fuzz_${format} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(fuzzers fuzz_${format})
endforeach()
