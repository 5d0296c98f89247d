include(CMakeFindDependencyMacro)
find_dependency(CGAL)
include(${CMAKE_CURRENT_LIST_DIR}/orthosdg-targets.cmake)
