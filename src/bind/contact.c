#include "bind/module.h"

void cm_open_contact(lua_State *L)
{
    (void)L;
}
