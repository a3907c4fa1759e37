file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(residua_engine STATIC ${sources})
target_include_directories(residua_engine PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(residua_engine PUBLIC cxx_std_20)
target_link_libraries(residua_engine PUBLIC Residua::arb Residua::flint Residua::mpfr Residua::gmp Threads::Threads)
set_target_properties(residua_engine PROPERTIES EXPORT_NAME engine)

# Unless they stay in registers, a sanitizer checks every vector, and the tests take ten times as long.
if(RESIDUA_SANITIZE)
    set_source_files_properties(products/fourier_avx2.cpp products/fourier_ifma.cpp products/schoolbook.cpp
                                PROPERTIES COMPILE_OPTIONS -O2)
endif()
