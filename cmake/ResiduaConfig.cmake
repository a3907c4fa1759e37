# find_package(Residua) gives Residua::engine, the mathematics, and Residua::asir, the interpreter around it.

include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ResiduaTargets.cmake")

# Built-ins register themselves and nothing refers to them, so the linker must take the whole archive.
if(NOT TARGET Residua::asir)
    add_library(Residua::asir INTERFACE IMPORTED)
    if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.24)
        target_link_libraries(Residua::asir INTERFACE "$<LINK_LIBRARY:WHOLE_ARCHIVE,Residua::asir_archive>")
    else()
        target_link_libraries(Residua::asir INTERFACE -Wl,--whole-archive Residua::asir_archive -Wl,--no-whole-archive)
    endif()
    target_link_libraries(Residua::asir INTERFACE Residua::engine)
endif()
