/* Loads the shared module, starts its threads and closes the state, over and over. OpenMP's threads
 * outlive the state, and crash if the code that they idle in is unloaded. LUA_PATH and LUA_CPATH
 * must lead to the module. */
#include <lauxlib.h>
#include <lualib.h>
#include <pthread.h>
#include <stdio.h>

enum { ROUNDS = 30 };

static const char script[] =
    "local function threads_running()\n"
    "  local file = assert(io.open('/proc/self/status'))\n"
    "  local status = file:read('a')\n"
    "  file:close()\n"
    "  return tonumber(status:match('Threads:%s*(%d+)'))\n"
    "end\n"
    "local cm = require 'cutmech'\n"
    "local friction_angle = cm.linspace(20, 50, 300000)\n"
    "local alone = cm.shear.merchant(10, friction_angle, 13):sum()\n"
    "cm.threads(4)\n"
    "assert(cm.shear.merchant(10, friction_angle, 13):sum() == alone, 'threads changed a result')\n"
    "assert(threads_running() > 2, 'no thread was started')\n";

static void *load_and_close(void *failures)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    if (luaL_dostring(L, script)) {
        puts(lua_tostring(L, -1));
        ++*(int *)failures;
    }
    lua_close(L);
    return NULL;
}

int main(void)
{
    int failures = 0;
    for (int round = 0; round < ROUNDS; round++)
        load_and_close(&failures);

    /* A thread that ends takes its OpenMP threads with it, after the state has closed. */
    for (int round = 0; round < ROUNDS; round++) {
        pthread_t thread;
        if (pthread_create(&thread, NULL, load_and_close, &failures) != 0)
            return 1;
        pthread_join(thread, NULL);
    }
    printf("%d passed, %d failed\n", failures == 0, failures > 0);
    return failures > 0;
}
