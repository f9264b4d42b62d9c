#include "bind/module.h"

void cm_open_compare(lua_State *L)
{
    (void)L;
}
