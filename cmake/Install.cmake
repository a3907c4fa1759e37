# What `cmake --install` puts in place, and the .deb that `cpack` makes of it.

set(data_dir ${CMAKE_INSTALL_DATADIR}/residua)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Residua)
set(doc_dir ${CMAKE_INSTALL_DATAROOTDIR}/doc/residua)

install(TARGETS ox_residua)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/residua/ scripts/examples DESTINATION ${data_dir})
install(FILES README.md DESTINATION ${doc_dir})
install(DIRECTORY docs DESTINATION ${doc_dir} PATTERN "*.1" EXCLUDE)
install(FILES docs/residua.1 docs/ox_residua.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

install(TARGETS residua_engine residua_asir_archive EXPORT ResiduaTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${CMAKE_INSTALL_INCLUDEDIR}/residua)
install(SCRIPT cmake/InstallHeaders.cmake)
install(CODE "residua_install_headers([[${PROJECT_SOURCE_DIR}]] [[${CMAKE_INSTALL_INCLUDEDIR}/residua]])")
install(EXPORT ResiduaTargets NAMESPACE Residua:: DESTINATION ${config_dir})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(ResiduaConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/ResiduaConfig.cmake cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/ResiduaConfigVersion.cmake
        DESTINATION ${config_dir})

# scripts/check-install builds the examples. This target only gives editors and clang-tidy their compile commands.
add_library(residua_examples OBJECT EXCLUDE_FROM_ALL scripts/examples/cpp/residue.cpp scripts/examples/cpp/embed.cpp)
target_include_directories(residua_examples PRIVATE include)
target_link_libraries(residua_examples PRIVATE residua_engine)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME residua)
set(CPACK_PACKAGE_CONTACT "The Residua project" CACHE STRING "The maintainer that the .deb names")
set(CPACK_PACKAGE_DESCRIPTION "Residua computes residues, Laurent series and partial fractions without computing a root.
The package holds the interpreter, the OpenXM plugin for Risa/Asir, and the C++ libraries.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# Depends is read off the programs. Only those who build against the libraries need the suggested packages.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libflint-dev, libgmp-dev, libmpfr-dev")
if(RESIDUA_arb_LIBRARY)
    string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", libflint-arb-dev")
endif()
include(CPack)
