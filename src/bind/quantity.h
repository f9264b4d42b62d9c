/* Describing declarations to Lua. */
#ifndef CM_BIND_QUANTITY_H
#define CM_BIND_QUANTITY_H

#include "bind/bind.h"

/* Pushes { name, unit, meaning, range, low, high }. */
void cm_push_quantity(lua_State *L, const cm_quantity *quantity);

#endif
