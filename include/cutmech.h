/* cutmech inside a host: link libcutmech.a and your own Lua, then call cutmech_open. */
#ifndef CUTMECH_H
#define CUTMECH_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

enum {
    /* Refuse to read or write any file by its path. Nothing lifts this from a state. */
    CUTMECH_NO_FILES = 1
};

/* Opens the whole module, with `options` 0 or CUTMECH_NO_FILES. It needs no file on disk and no
 * standard library in the state, and sets no global; where there is a `require`, that will find it.
 * Like lua_pcall it never raises: it pushes the module and returns LUA_OK, or pushes a message and
 * returns the error's code. */
int cutmech_open(struct lua_State *L, int options);

/* The same with no options, for luaL_requiref or package.preload. It raises its errors. */
int luaopen_cutmech(struct lua_State *L);

/* Pushes a cm.array with a copy of the values. Like lua_pushstring it raises when memory runs out;
 * it also raises if the module is not open. */
void cutmech_push_array(struct lua_State *L, const double *values, size_t length);

/* The values of the cm.array at `index`, which last as long as it does, or NULL for anything else.
 * Their number goes into *length, unless `length` is NULL. It never raises. */
double *cutmech_to_array(struct lua_State *L, int index, size_t *length);

#ifdef __cplusplus
}
#endif

#endif
