file(GLOB syntax_sources CONFIGURE_DEPENDS syntax/*.cpp)
add_library(residua_syntax STATIC ${syntax_sources})
target_link_libraries(residua_syntax PUBLIC residua_engine)

# Built-ins register themselves, and nothing refers to them: an archive would leave them out of a program.
file(GLOB core_sources CONFIGURE_DEPENDS value/*.cpp runtime/*.cpp openxm/*.cpp)
file(GLOB_RECURSE builtin_sources CONFIGURE_DEPENDS builtins/*.cpp)
add_library(residua_asir OBJECT ${core_sources} ${builtin_sources})
target_link_libraries(residua_asir PUBLIC residua_engine)
target_link_libraries(residua_asir PUBLIC residua_syntax)

# The same code as one archive, for installing. ResiduaConfig.cmake has it linked whole.
add_library(residua_asir_archive STATIC $<TARGET_OBJECTS:residua_asir> $<TARGET_OBJECTS:residua_syntax>)
set_target_properties(residua_asir_archive PROPERTIES OUTPUT_NAME residua_asir EXPORT_NAME asir_archive)

file(GLOB server_sources CONFIGURE_DEPENDS openxm/server/*.cpp)
add_executable(ox_residua ${server_sources})
target_link_libraries(ox_residua PRIVATE residua_asir)
target_compile_definitions(ox_residua PRIVATE RESIDUA_VERSION="${PROJECT_VERSION}")

# The package finds the server by a relative path, so an installation can be moved. In the build folder it has the
# same place, and works from there too.
file(RELATIVE_PATH RESIDUA_PACKAGE_TO_PROGRAMS ${CMAKE_INSTALL_FULL_DATADIR}/residua ${CMAKE_INSTALL_FULL_BINDIR})
configure_file(openxm/package/residua.rr.in ${PROJECT_BINARY_DIR}/share/residua/residua.rr @ONLY)
configure_file(openxm/package/drop-in/taji_alc.rr ${PROJECT_BINARY_DIR}/share/residua/drop-in/taji_alc.rr COPYONLY)
