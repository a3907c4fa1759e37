cmake_minimum_required(VERSION 3.22)
project(Residua VERSION 0.1.0 DESCRIPTION "Exact residues and an interpreter for the Risa/Asir language" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(RESIDUA_TESTS "Build the tests" ON)
option(RESIDUA_WERROR "Treat compiler warnings as errors" OFF)
set(RESIDUA_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(RESIDUA_SANITIZE)
    # Little optimisation and precompiled headers keep such a build short.
    set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1 -D_GLIBCXX_ASSERTIONS")
    add_compile_options(-fsanitize=${RESIDUA_SANITIZE} -fno-sanitize-recover=all)
    add_compile_definitions(RESIDUA_SANITIZED)
    add_link_options(-fsanitize=${RESIDUA_SANITIZE})
endif()

# Designated initialisers leave members out on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${RESIDUA_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict)  # GCC bug 105329: a false alarm on "text" + std::string
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

add_subdirectory(engine)
add_subdirectory(asir-compat)
add_subdirectory(repl)
if(RESIDUA_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_dependencies(program_tests ox_residua)
endif()

if(RESIDUA_SANITIZE)
    foreach(target residua_engine residua_syntax residua_asir)
        target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <string> <vector>
                                                    <flint/fmpq_poly.h>)
    endforeach()
endif()
include(cmake/Install.cmake)
