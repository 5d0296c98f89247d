# Enables C++ and sets command_by_default. A build of the Python package stops here if it lacks a
# package, with one message that names all that it can tell are missing.
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR "unused") # CGAL warns if it finds no sample data.

function(orthosdg_stop_for packages)
  list(JOIN packages " " names)
  message(FATAL_ERROR "Building orthosdg needs system packages that are missing. On Debian and Ubuntu:\n"
                      "  sudo apt-get install ${names}\n"
                      "Elsewhere, install the same libraries, or use a wheel.")
endfunction()

# As Debian names them. Entry i of the second list is true once package i is found.
set(command_packages libcli11-dev nlohmann-json3-dev zlib1g-dev libtbb-dev pkg-config libgeographiclib-dev
  libpugixml-dev)
set(command_flags CLI11_FOUND nlohmann_json_FOUND ZLIB_FOUND TBB_FOUND PKG_CONFIG_FOUND orthosdg_GeographicLib_FOUND
  pugixml_FOUND)

if(SKBUILD)
  include(CheckLanguage)
  check_language(CXX)
  if(NOT CMAKE_CXX_COMPILER)
    orthosdg_stop_for("g++;libcgal-dev;python3-dev;${command_packages}")
  endif()
endif()
enable_language(CXX)

set(command_by_default OFF)
if(NOT SKBUILD AND (DEFINED ORTHOSDG_BUILD_COMMAND OR NOT PROJECT_IS_TOP_LEVEL))
  return()
endif()

foreach(package CLI11 nlohmann_json ZLIB TBB PkgConfig pugixml)
  find_package(${package} QUIET)
endforeach()
if(PKG_CONFIG_FOUND)
  pkg_check_modules(orthosdg_GeographicLib QUIET geographiclib)
endif()
if(SKBUILD)
  find_package(CGAL QUIET)
  find_package(Python QUIET COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
  list(PREPEND command_packages libcgal-dev python3-dev)
  list(PREPEND command_flags CGAL_FOUND Python_FOUND)
endif()
set(missing_packages "")
foreach(package flag IN ZIP_LISTS command_packages command_flags)
  if(NOT ${flag})
    list(APPEND missing_packages ${package})
  endif()
endforeach()

if(NOT missing_packages)
  set(command_by_default ON)
elseif(SKBUILD)
  orthosdg_stop_for("${missing_packages}")
else()
  list(JOIN missing_packages ", " names)
  message(WARNING "Configuring the library alone. For the command, install what Debian calls "
                  "${names}, and set ORTHOSDG_BUILD_COMMAND=ON.")
endif()
