find_package(nlohmann_json 3.9 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(orthosdg_GeographicLib REQUIRED IMPORTED_TARGET GLOBAL geographiclib)

set(engine_headers ${CMAKE_CURRENT_SOURCE_DIR}/engine/include)

# Files to shapes and results to files. Tests and fuzz targets use it without a graph.
file(GLOB_RECURSE format_sources CONFIGURE_DEPENDS store/*.cpp layout/*.cpp format/*.cpp)
add_library(orthosdg_formats OBJECT ${format_sources})
target_include_directories(orthosdg_formats PUBLIC . ${engine_headers})
target_link_libraries(orthosdg_formats
  PUBLIC orthosdg::orthosdg ZLIB::ZLIB TBB::tbb pugixml::pugixml ${CMAKE_DL_LIBS}
  PRIVATE nlohmann_json::nlohmann_json)

# It only makes numbers quicker to write, so a system without it does without.
find_package(dragonbox QUIET)
if(dragonbox_FOUND)
  get_target_property(dragonbox_headers dragonbox::dragonbox INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(orthosdg_formats SYSTEM PRIVATE ${dragonbox_headers})
  target_compile_definitions(orthosdg_formats PRIVATE ORTHOSDG_HAS_DRAGONBOX)
endif()

set(engine_libraries orthosdg::core orthosdg::orthosdg ZLIB::ZLIB TBB::tbb pugixml::pugixml
  PkgConfig::orthosdg_GeographicLib ${CMAKE_DL_LIBS})
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS engine/*.cpp cluster/*.cpp)
add_library(orthosdg_engine STATIC ${engine_sources} $<TARGET_OBJECTS:orthosdg_formats>)
add_library(orthosdg::engine ALIAS orthosdg_engine)
target_compile_features(orthosdg_engine PUBLIC cxx_std_17)
target_include_directories(orthosdg_engine PRIVATE . PUBLIC
  "$<BUILD_INTERFACE:${engine_headers};${PROJECT_SOURCE_DIR}/include>"
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(orthosdg_engine PRIVATE ${engine_libraries})
set_target_properties(orthosdg_engine PROPERTIES EXPORT_NAME engine)

# Few units, since most of a small one is its headers. CGAL's own graph has one to itself.
set_target_properties(orthosdg_formats orthosdg_engine PROPERTIES
  POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(engine/diagrams/stock_mesh.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(orthosdg_engine PRIVATE -fno-semantic-interposition -fno-math-errno)
target_compile_options(orthosdg_formats PRIVATE -fno-semantic-interposition -fno-math-errno)

if(NOT ORTHOSDG_BUILD_COMMAND)
  return()
endif()
find_package(CLI11 REQUIRED)

add_library(orthosdg_command_objects OBJECT cli/arguments.cpp cli/main.cpp)
target_compile_definitions(orthosdg_command_objects PRIVATE ORTHOSDG_VERSION="${PROJECT_VERSION}")
target_include_directories(orthosdg_command_objects PRIVATE .)
target_link_libraries(orthosdg_command_objects PRIVATE orthosdg::engine CLI11::CLI11)

add_executable(orthosdg_command $<TARGET_OBJECTS:orthosdg_command_objects>)
set_target_properties(orthosdg_command PROPERTIES
  OUTPUT_NAME orthosdg
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orthosdg_command PRIVATE orthosdg::engine)

if(ORTHOSDG_BUILD_PYTHON)
  add_subdirectory(python)
endif()
