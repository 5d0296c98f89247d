find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(orthosdg_python NOMINSIZE NB_SUPPRESS_WARNINGS ${binding_sources})
set_target_properties(orthosdg_python PROPERTIES
  OUTPUT_NAME _native UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(orthosdg_python PRIVATE ORTHOSDG_VERSION="${PROJECT_VERSION}")
target_include_directories(orthosdg_python PRIVATE ..)
target_link_libraries(orthosdg_python PRIVATE orthosdg::engine)

# The package's own copy of the command, which finds the libraries beside it.
add_executable(orthosdg_packaged_command $<TARGET_OBJECTS:orthosdg_command_objects>)
set_target_properties(orthosdg_packaged_command PROPERTIES OUTPUT_NAME orthosdg)
target_link_libraries(orthosdg_packaged_command PRIVATE orthosdg::engine)

if(APPLE)
  set(own_libraries @loader_path/native)
else()
  set(own_libraries $ORIGIN/native)
  # A RUNPATH would not reach the libraries that those need in turn.
  target_link_options(orthosdg_python PRIVATE LINKER:--disable-new-dtags LINKER:--exclude-libs,ALL)
  target_link_options(orthosdg_packaged_command PRIVATE LINKER:--disable-new-dtags)
endif()
set_target_properties(orthosdg_python PROPERTIES INSTALL_RPATH ${own_libraries})
cmake_path(GET own_libraries PARENT_PATH beside_itself)
set_target_properties(orthosdg_packaged_command PROPERTIES INSTALL_RPATH ${beside_itself})

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS orthosdg_python orthosdg_packaged_command RUNTIME_DEPENDENCY_SET native_libraries
  LIBRARY DESTINATION orthosdg ${in_package} RUNTIME DESTINATION orthosdg/native ${in_package})
install(DIRECTORY orthosdg DESTINATION . ${in_package} PATTERN __pycache__ EXCLUDE)
install(FILES _orthosdg_command.py DESTINATION . ${in_package})
# Every system has its own C and C++ runtime.
install(RUNTIME_DEPENDENCY_SET native_libraries
  PRE_EXCLUDE_REGEXES "^(ld-|/usr/lib/)" "^lib(c|m|dl|rt|pthread|gcc_s|stdc[+][+]|c[+][+])[.]"
  LIBRARY DESTINATION orthosdg/native ${in_package})
