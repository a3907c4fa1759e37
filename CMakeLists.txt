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
    # Little optimisation and few, large units keep such a build short.
    set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1 -D_GLIBCXX_ASSERTIONS")
    add_compile_options(-fsanitize=${RESIDUA_SANITIZE} -fno-sanitize-recover=all)
    add_compile_definitions(RESIDUA_SANITIZED)
    add_link_options(-fsanitize=${RESIDUA_SANITIZE})
endif()

# Designated initialisers leave members out on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${RESIDUA_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    add_compile_options(-Wno-psabi)  # notes on how GCC before 4.6 passed aligned values
    if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        add_compile_options(-Wno-restrict)  # GCC bug 105329: a false alarm on "text" + std::string
    endif()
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
    include(cmake/FolderUnits.cmake)
    compile_folders_as_units(residua_engine residua_syntax residua_asir)
endif()
include(cmake/Install.cmake)
