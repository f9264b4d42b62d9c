#include "bind/module.h"

void cm_open_signal(lua_State *L)
{
    (void)L;
}
