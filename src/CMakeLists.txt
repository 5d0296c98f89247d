find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(ZLIB REQUIRED)

add_library(orthosdg_input STATIC
  io/cin_reader.cpp
  io/coordinate_parser.cpp
  io/file_bytes.cpp
  io/gds_flattener.cpp
  io/gds_hierarchy.cpp
  io/gds_library.cpp
  io/gds_path.cpp
  io/geojson_reader.cpp
  io/input.cpp
  io/json_tree.cpp
  io/ring_merger.cpp
  io/text_decoding.cpp
  io/wkt_reader.cpp)
target_include_directories(orthosdg_input PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(orthosdg_input
  PUBLIC orthosdg::orthosdg
  PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)

add_executable(orthosdg_command
  cli/engine.cpp
  cli/build.cpp
  cli/cells.cpp
  cli/compare.cpp
  cli/drawing.cpp
  cli/info.cpp
  cli/main.cpp
  cli/medial_axis.cpp
  cli/summary.cpp
  io/geojson_writer.cpp
  io/output_file.cpp
  io/svg_writer.cpp
  io/wkt_writer.cpp)
set_target_properties(orthosdg_command PROPERTIES
  OUTPUT_NAME orthosdg
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(cli/main.cpp PROPERTIES
  COMPILE_DEFINITIONS ORTHOSDG_VERSION="${PROJECT_VERSION}")
target_link_libraries(orthosdg_command PRIVATE orthosdg_input CLI11::CLI11)
