#include "bind/module.h"

void cm_open_groups(lua_State *L)
{
    (void)L;
}
