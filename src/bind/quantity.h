/* Describing declarations to Lua. */
#ifndef CM_BIND_QUANTITY_H
#define CM_BIND_QUANTITY_H

#include "bind/bind.h"

/* Set a field of the table on top of the stack. NULL text is nil. */
void cm_set_text(lua_State *L, const char *key, const char *text);
void cm_set_number(lua_State *L, const char *key, double value);

/* Pushes { name, unit, meaning, range, low, high }. */
void cm_push_quantity(lua_State *L, const cm_quantity *quantity);

#endif
