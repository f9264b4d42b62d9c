#include "bind/module.h"

void cm_open_fit(lua_State *L)
{
    (void)L;
}
