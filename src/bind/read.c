#include "bind/module.h"

void cm_open_read(lua_State *L)
{
    (void)L;
}
