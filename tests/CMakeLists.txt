find_package(doctest REQUIRED)

# The tests spend their time in the libraries; optimising them would only slow the build.
add_compile_options(-O0)
add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# One program, NAME_tests, from the files of the folder NAME.
function(residua_test_folder name)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    if(sources)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
    add_test(NAME ${name} COMMAND ${name}_tests)
    endif()
endfunction()

residua_test_folder(engine residua_engine)
residua_test_folder(syntax residua_syntax)
