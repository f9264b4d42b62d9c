#include "bind/module.h"

void cm_open_calibrate(lua_State *L)
{
    (void)L;
}
