/* For results in which a number that could not be had is nil. */
#ifndef CM_BIND_FINITE_H
#define CM_BIND_FINITE_H

#include "bind/quantity.h"

#include <math.h>

/* Sets a field of the table on top of the stack, unless the value is NaN or infinite. */
static inline void cm_set_finite(lua_State *L, const char *key, double value)
{
    if (isfinite(value))
        cm_set_number(L, key, value);
}

#endif
