#include "bind/module.h"

void cm_open_optimize(lua_State *L)
{
    (void)L;
}
