#include "bind/module.h"

void cm_open_files(lua_State *L)
{
    (void)L;
}
