/* Runs workload.lua from C. A state that holds it has the module at index 1 and the parts at 2. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <lauxlib.h>
#include <lua.h>

/* Ends the process with the message on the stack, unless the status is LUA_OK. */
void must(lua_State *L, int status);

/* Adds the workload to a state whose stack holds just the module. Returns the number of parts. */
int workload_load(lua_State *L);

/* Parts count from 1. */
const char *workload_name(lua_State *L, int part);

/* Pushes a part's function and its argument, ready for lua_pcall(L, 1, 1, 0). */
void workload_push(lua_State *L, int part);

/* Pops what a part returned, and gives a hash of every bit in it. */
lua_Integer workload_digest(lua_State *L);

/* Runs a part, which must succeed, and gives that hash. */
lua_Integer workload_run(lua_State *L, int part);

#endif
