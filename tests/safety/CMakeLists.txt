# Hosts that put the module under strain. scripts/check runs them from the repository's root.
pkg_search_module(HOST_LUA${CUTMECH_LUA_VERSION} REQUIRED IMPORTED_TARGET
  lua${CUTMECH_LUA_VERSION} lua-${CUTMECH_LUA_VERSION})
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Threads REQUIRED)
link_libraries(PkgConfig::HOST_LUA${CUTMECH_LUA_VERSION} Threads::Threads)
add_compile_definitions(_DEFAULT_SOURCE)

foreach(name allocations embedding threads)
  add_executable(${name} ${name}.c workload.c)
  target_link_libraries(${name} PRIVATE cutmech)
endforeach()
target_link_libraries(embedding PRIVATE PkgConfig::CMOCKA)
target_link_options(allocations PRIVATE LINKER:--wrap=iconv_open,--wrap=iconv_close)

# This one links nothing of ours, so closing a state really tries to unload the module and OpenMP.
add_executable(reload reload.c)

add_executable(host ../../examples/host/host.c ../../examples/host/sandbox.c)
target_link_libraries(host PRIVATE cutmech)
