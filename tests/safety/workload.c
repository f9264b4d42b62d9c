#include "workload.h"

#include <stdio.h>
#include <stdlib.h>

enum { MODULE = 1, PARTS, DIGEST };

void must(lua_State *L, int status)
{
    if (status != LUA_OK) {
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
        _Exit(EXIT_FAILURE);
    }
}

static void push_file(lua_State *L, const char *path)
{
    must(L, luaL_loadfile(L, path));
    must(L, lua_pcall(L, 0, 1, 0));
}

int workload_load(lua_State *L)
{
    push_file(L, "tests/safety/workload.lua");
    push_file(L, "tests/safety/digest.lua");
    return (int)lua_rawlen(L, PARTS);
}

const char *workload_name(lua_State *L, int part)
{
    lua_rawgeti(L, PARTS, part);
    lua_getfield(L, -1, "name");
    const char *name = lua_tostring(L, -1); /* the part keeps it alive */
    lua_pop(L, 2);
    return name;
}

void workload_push(lua_State *L, int part)
{
    lua_rawgeti(L, PARTS, part);
    lua_getfield(L, -1, "run");
    lua_remove(L, -2);
    lua_pushvalue(L, MODULE);
}

lua_Integer workload_digest(lua_State *L)
{
    lua_pushvalue(L, DIGEST);
    lua_insert(L, -2);
    must(L, lua_pcall(L, 1, 1, 0));
    lua_Integer digest = lua_tointeger(L, -1);
    lua_pop(L, 1);
    return digest;
}

lua_Integer workload_run(lua_State *L, int part)
{
    workload_push(L, part);
    must(L, lua_pcall(L, 1, 1, 0));
    return workload_digest(L);
}
