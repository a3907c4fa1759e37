find_package(doctest REQUIRED)

# The tests spend their time in the libraries; optimising them would only slow the build.
add_compile_options(-O0)
add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# One program, NAME_tests, from the files of the folder NAME.
function(residua_test_folder name)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
    add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

residua_test_folder(engine residua_engine)
residua_test_folder(syntax residua_syntax test_support)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC RESIDUA_PROGRAM="$<TARGET_FILE:residua>"
                                               RESIDUA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(test_support residua)

# asir/ links the interpreter; program/ only runs the built program.
residua_test_folder(asir residua_asir test_support)
residua_test_folder(program test_support)
residua_test_folder(fuzz residua_asir)

# Always compiled, so that it is checked, but linked only in the build that scripts/fuzz makes.
add_library(fuzzer_entry OBJECT fuzz/libfuzzer/entry.cpp)
target_include_directories(fuzzer_entry PRIVATE ${PROJECT_SOURCE_DIR})
if(RESIDUA_SANITIZE MATCHES "fuzzer")
    add_executable(fuzzer fuzz/targets.cpp)
    target_link_libraries(fuzzer PRIVATE fuzzer_entry residua_asir)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
