rockspec_format = "3.0"
package = "cutmech"
version = "dev-1"

-- `luarocks make` builds the working tree and ignores this. scripts/pack puts the real address in.
source = { url = "git+file:///usr/src/cutmech" }

description = {
  summary = "The mechanics of metal cutting",
  detailed = [[
    Shear angle, forces, chip contact and tool life from a tool, a material and a mode, and which
    theory fits a file of measurements. Building needs CMake, pkg-config, LAPACK and cminpack.
  ]],
  license = "MIT",
}

supported_platforms = { "linux" }

-- The command also needs argparse, and says so. Listing it here would stop an offline install,
-- because LuaRocks does not see a copy that came from the system's packages.
dependencies = { "lua >= 5.3, < 5.5" }

build = {
  type = "cmake",
  variables = {
    CMAKE_BUILD_TYPE = "Release",
    CUTMECH_STATIC = "OFF",
    CUTMECH_COMMAND = "OFF", -- LuaRocks installs it, in a wrapper that finds the module
    CUTMECH_LIBDIR = "$(LIBDIR)",
    CUTMECH_LUADIR = "$(LUADIR)",
    LUA_INCDIR = "$(LUA_INCDIR)",
  },
  install = { bin = { cutmech = "bin/cutmech" } },
  copy_directories = { "docs", "examples", "types" },
}
