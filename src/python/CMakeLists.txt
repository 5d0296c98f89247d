find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# The module and the package's own command share one copy of the engine.
add_library(orthosdg_packaged_engine SHARED $<TARGET_OBJECTS:orthosdg_engine> $<TARGET_OBJECTS:orthosdg_formats>)
target_compile_features(orthosdg_packaged_engine INTERFACE cxx_std_17)
target_include_directories(orthosdg_packaged_engine INTERFACE ${engine_headers} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(orthosdg_packaged_engine PRIVATE ${engine_libraries})

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(orthosdg_python STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS ${binding_sources})
set_target_properties(orthosdg_python PROPERTIES
  OUTPUT_NAME _native UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(orthosdg_python PRIVATE ORTHOSDG_VERSION="${PROJECT_VERSION}")
target_include_directories(orthosdg_python PRIVATE ..)
target_link_libraries(orthosdg_python PRIVATE orthosdg_packaged_engine)

add_executable(orthosdg_packaged_command $<TARGET_OBJECTS:orthosdg_command_objects>)
set_target_properties(orthosdg_packaged_command PROPERTIES OUTPUT_NAME orthosdg)
target_link_libraries(orthosdg_packaged_command PRIVATE orthosdg_packaged_engine)

if(APPLE)
  set(own_folder @loader_path)
else()
  set(own_folder $ORIGIN)
  # Other extensions in the process have their own CGAL and C++ runtime, and must not meet ours.
  target_link_options(orthosdg_packaged_engine PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:-Bsymbolic-functions)
  target_link_options(orthosdg_python PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(orthosdg_python PROPERTIES INSTALL_RPATH ${own_folder}/native)
set_target_properties(orthosdg_packaged_command PROPERTIES INSTALL_RPATH ${own_folder})
set_target_properties(orthosdg_packaged_engine PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS orthosdg_python DESTINATION orthosdg ${in_package})
install(TARGETS orthosdg_packaged_engine orthosdg_packaged_command DESTINATION orthosdg/native ${in_package})
install(DIRECTORY orthosdg DESTINATION . ${in_package} PATTERN __pycache__ EXCLUDE)
install(FILES _orthosdg_command.py DESTINATION . ${in_package})
