cmake_minimum_required(VERSION 3.18)
project(cutmech VERSION 0.1.0 DESCRIPTION "The mechanics of metal cutting, for Lua" LANGUAGES C)

option(CUTMECH_STATIC "Build libcutmech.a, for hosts that link the module in" ON)
option(CUTMECH_COMMAND "Install the cutmech command" ON)
option(CUTMECH_TESTS "Build the C tests" OFF)
option(CUTMECH_STRICT "Treat compiler warnings in src/ as errors" OFF)
option(CUTMECH_OPENMP "Let cm.threads(n) use OpenMP, where the compiler has it" ON)
option(CUTMECH_LIBMVEC "Use glibc's vector maths, where there is one" ON)
set(CUTMECH_LUA_VERSION 5.4 CACHE STRING "The Lua to build for: 5.4 or 5.3")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LAPACK REQUIRED IMPORTED_TARGET lapack blas)
pkg_check_modules(CMINPACK REQUIRED IMPORTED_TARGET cminpack)
if(NOT LUA_INCDIR)
  # Named by version, because the cache outlives a change of CUTMECH_LUA_VERSION.
  set(lua LUA${CUTMECH_LUA_VERSION})
  pkg_search_module(${lua} REQUIRED lua${CUTMECH_LUA_VERSION} lua-${CUTMECH_LUA_VERSION})
  set(LUA_INCDIR ${${lua}_INCLUDE_DIRS})
endif()

# What every part of the library is compiled with.
add_library(cutmech_options INTERFACE)
target_include_directories(cutmech_options INTERFACE src)
target_compile_definitions(cutmech_options INTERFACE
  _DEFAULT_SOURCE CM_VERSION="${PROJECT_VERSION}")
target_link_libraries(cutmech_options INTERFACE PkgConfig::LAPACK PkgConfig::CMINPACK m)
include(cmake/Vector.cmake)

set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
  -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wno-missing-field-initializers
  $<$<BOOL:${CUTMECH_STRICT}>:-Werror>)

# The layers that know no Lua.
file(GLOB_RECURSE numeric_sources CONFIGURE_DEPENDS src/core/*.c src/solve/*.c src/io/*.c)
add_library(cutmech_numeric OBJECT ${numeric_sources})
target_link_libraries(cutmech_numeric PRIVATE cutmech_options)
target_compile_options(cutmech_numeric PRIVATE ${warnings})

file(GLOB_RECURSE bind_sources CONFIGURE_DEPENDS src/bind/*.c)
list(FILTER bind_sources EXCLUDE REGEX "/src/bind/embed\\.c$")
add_library(cutmech_bind OBJECT ${bind_sources})
target_include_directories(cutmech_bind SYSTEM PRIVATE ${LUA_INCDIR})
target_link_libraries(cutmech_bind PRIVATE cutmech_options)
target_compile_options(cutmech_bind PRIVATE ${warnings})

# cutmech/core.so takes Lua from its host, and stays mapped because OpenMP's threads outlive it.
add_library(cutmech_module MODULE)
target_link_libraries(cutmech_module PRIVATE cutmech_bind cutmech_numeric cutmech_options)
target_link_options(cutmech_module PRIVATE
  LINKER:-z,nodelete LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(cutmech_module PROPERTIES
  PREFIX "" OUTPUT_NAME core LIBRARY_OUTPUT_DIRECTORY cutmech)

if(CUTMECH_STATIC)
  include(cmake/Static.cmake)
endif()
include(cmake/Install.cmake)

if(CUTMECH_TESTS)
  enable_testing()
  add_subdirectory(tests/c)
  if(CUTMECH_STATIC)
    add_subdirectory(tests/safety)
  endif()
endif()
