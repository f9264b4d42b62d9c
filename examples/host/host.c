/* A program with measurements of its own runs a user's study on them: host study.lua
 * The script gets the measurements as `...`, and returns a table of results. */
#include "sandbox.h"

#include <cutmech.h>
#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>

enum { RUNS = 15, MEMORY_LIMIT = 64 << 20 };

/* Merchant's cuts of NE 9445 steel (1945), in degrees and newtons. */
static const struct {
    const char *name;
    double values[RUNS];
} measurements[] = {
    {"rake", {10, 10, 10, 10, -10, -10, -10, 10, 10, 10, 10, -10, -10, -10, -10}},
    {"shear_angle", {17, 19, 21.5, 25, 16.5, 19, 22, 19, 18.5, 21.5, 25, 12.5, 16, 19, 22.5}},
    {"cutting_force",
     {1646, 1601, 1463, 1348, 1850, 1708, 1584, 565, 1076, 1495, 2691, 805, 1312, 1784, 3105}},
    {"thrust_force",
     {1214, 1259, 965, 747, 1713, 1450, 1170, 449, 827, 1005, 1401, 881, 1294, 1557, 2100}},
};

static void push_measurements(lua_State *L)
{
    lua_newtable(L);
    for (size_t i = 0; i < sizeof measurements / sizeof *measurements; i++) {
        cutmech_push_array(L, measurements[i].values, RUNS);
        lua_setfield(L, -2, measurements[i].name);
    }
}

static int print_results(lua_State *L, int results)
{
    size_t count = 0;
    if (!lua_istable(L, results) || lua_getfield(L, results, "best") != LUA_TSTRING ||
        lua_getfield(L, results, "internal_friction") != LUA_TNUMBER ||
        lua_getfield(L, results, "rmse") != LUA_TNUMBER ||
        lua_getfield(L, results, "shear_angle") != LUA_TUSERDATA)
        return luaL_error(L, "the script must return best, internal_friction, rmse, shear_angle");
    const double *angles = cutmech_to_array(L, -1, &count);

    printf("%s fits best: internal friction %.3f deg, RMS error %.3f deg\n", lua_tostring(L, -4),
           lua_tonumber(L, -3), lua_tonumber(L, -2));
    for (size_t i = 0; i < count; i++)
        printf("run %2zu: shear angle %.1f deg\n", i + 1, angles[i]);
    return 0;
}

/* Any step can raise an error, if only for lack of memory, so all run under one lua_pcall. */
static int run_study(lua_State *L)
{
    const char *path = lua_touserdata(L, 1);
    sandbox_open(L);
    if (luaL_loadfilex(L, path, "t") != LUA_OK) /* text only: bytecode can break out */
        return lua_error(L);
    push_measurements(L);
    lua_call(L, 1, 1);
    return print_results(L, lua_gettop(L));
}

int main(int argc, char **argv)
{
    size_t bytes_left = MEMORY_LIMIT;
    lua_State *L = argc == 2 ? sandbox_new(&bytes_left) : NULL;
    if (!L) {
        fputs(argc == 2 ? "host: not enough memory\n" : "usage: host SCRIPT\n", stderr);
        return EXIT_FAILURE;
    }
    lua_pushcfunction(L, run_study);
    lua_pushlightuserdata(L, argv[1]);
    int status = lua_pcall(L, 1, 0, 0);
    if (status != LUA_OK)
        fprintf(stderr, "host: %s\n",
                lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the script failed");
    lua_close(L);
    return status == LUA_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
