# The library above the graph, compiled once. Its users get none of CGAL's headers or flags.
file(GLOB core_sources CONFIGURE_DEPENDS *.cpp)
add_library(orthosdg_core STATIC ${core_sources})
add_library(orthosdg::core ALIAS orthosdg_core)
target_include_directories(orthosdg_core PRIVATE .. PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(orthosdg_core PUBLIC ORTHOSDG_CORE)
target_compile_features(orthosdg_core INTERFACE cxx_std_14)
target_link_libraries(orthosdg_core PRIVATE orthosdg::orthosdg)
set_target_properties(orthosdg_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)

# The predicates need exact rounding, whatever flags the project around them sets.
target_compile_options(orthosdg_core PRIVATE
  "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-fno-fast-math;-fexceptions;-fno-math-errno>"
  "$<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>")
