include(CMakePackageConfigHelpers)

set(orthosdg_config_dir ${CMAKE_INSTALL_DATADIR}/cmake/orthosdg)

install(DIRECTORY include/orthosdg TYPE INCLUDE)
install(TARGETS orthosdg EXPORT orthosdg-targets)
install(EXPORT orthosdg-targets NAMESPACE orthosdg:: DESTINATION ${orthosdg_config_dir})
# Later releases keep earlier programs working.
write_basic_package_version_file(orthosdg-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/orthosdg-config.cmake ${PROJECT_BINARY_DIR}/orthosdg-config-version.cmake
  DESTINATION ${orthosdg_config_dir})
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
if(TARGET orthosdg_engine)
  install(DIRECTORY src/engine/include/orthosdg TYPE INCLUDE)
  install(TARGETS orthosdg_engine EXPORT orthosdg-engine-targets)
  install(EXPORT orthosdg-engine-targets NAMESPACE orthosdg:: DESTINATION ${orthosdg_config_dir})
endif()
if(ORTHOSDG_BUILD_COMMAND)
  install(TARGETS orthosdg_command)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_CONTACT "The orthosdg maintainers")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libcgal-dev)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "${PROJECT_SOURCE_DIR}/build[^/]*/")
  include(CPack)
endif()
