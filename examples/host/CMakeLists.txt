# Builds the example host against an installed cutmech.
cmake_minimum_required(VERSION 3.18)
project(host LANGUAGES C)

find_package(cutmech REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_search_module(LUA REQUIRED IMPORTED_TARGET lua${cutmech_LUA_VERSION} lua-${cutmech_LUA_VERSION})

add_executable(host host.c sandbox.c)
target_link_libraries(host PRIVATE cutmech::cutmech PkgConfig::LUA)
