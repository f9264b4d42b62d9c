/* The part of JSON that has to be quick: long lists of numbers. lua/cutmech/json/ does the rest. */
#ifndef CM_BIND_JSON_H
#define CM_BIND_JSON_H

#include <lua.h>

void cm_open_json(lua_State *L);

#endif
