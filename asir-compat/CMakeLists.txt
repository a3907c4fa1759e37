file(GLOB syntax_sources CONFIGURE_DEPENDS syntax/*.cpp)
add_library(residua_syntax STATIC ${syntax_sources})
target_link_libraries(residua_syntax PUBLIC residua_engine)

# Built-ins register themselves, and nothing refers to them: an archive would leave them out of a program.
file(GLOB core_sources CONFIGURE_DEPENDS value/*.cpp runtime/*.cpp openxm/*.cpp)
file(GLOB_RECURSE builtin_sources CONFIGURE_DEPENDS builtins/*.cpp)
add_library(residua_asir OBJECT ${core_sources} ${builtin_sources})
target_link_libraries(residua_asir PUBLIC residua_engine)
target_link_libraries(residua_asir PUBLIC residua_syntax)
