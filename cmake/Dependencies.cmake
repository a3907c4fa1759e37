# Finds the system libraries as imported targets Residua::gmp, Residua::mpfr, Residua::flint and
# Residua::arb.

function(residua_find_library name header package)
    if(TARGET Residua::${name})
        return()
    endif()
    find_path(RESIDUA_${name}_INCLUDE_DIR ${header})
    find_library(RESIDUA_${name}_LIBRARY NAMES ${name} ${ARGN})
    if(NOT RESIDUA_${name}_INCLUDE_DIR OR NOT RESIDUA_${name}_LIBRARY)
        message(FATAL_ERROR "${name} was not found. Install its development files (Debian, Ubuntu: ${package}).")
    endif()
    add_library(Residua::${name} UNKNOWN IMPORTED)
    set_target_properties(Residua::${name} PROPERTIES
        IMPORTED_LOCATION "${RESIDUA_${name}_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${RESIDUA_${name}_INCLUDE_DIR}")
endfunction()

find_package(Threads REQUIRED)
residua_find_library(gmp gmp.h libgmp-dev)
residua_find_library(mpfr mpfr.h libmpfr-dev)
residua_find_library(flint flint/fmpz_poly.h libflint-dev)

# FLINT 3 has Arb inside; FLINT 2 has it as a library apart.
if(NOT EXISTS "${RESIDUA_flint_INCLUDE_DIR}/flint/arb.h")
    residua_find_library(arb arb.h libflint-arb-dev flint-arb)
elseif(NOT TARGET Residua::arb)
    add_library(Residua::arb INTERFACE IMPORTED)
endif()
