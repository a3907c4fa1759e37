residua_find_library(readline readline/readline.h libreadline-dev)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(residua ${sources})
target_link_libraries(residua PRIVATE residua_asir Residua::readline)
target_compile_definitions(residua PRIVATE RESIDUA_VERSION="${PROJECT_VERSION}")
install(TARGETS residua)
