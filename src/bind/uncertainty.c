#include "bind/module.h"

void cm_open_uncertainty(lua_State *L)
{
    (void)L;
}
