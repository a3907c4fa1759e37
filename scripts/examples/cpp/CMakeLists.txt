# A project of its own, built against an installed Residua:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(ResiduaExamples LANGUAGES CXX)

find_package(Residua 0.1 REQUIRED)

add_executable(residue residue.cpp)
target_link_libraries(residue PRIVATE Residua::engine)

add_executable(embed embed.cpp)
target_link_libraries(embed PRIVATE Residua::asir)
