/* A Lua state for scripts that the host did not write. */
#ifndef SANDBOX_H
#define SANDBOX_H

#include <lua.h>

/* A state that may hold *bytes_left of memory, or NULL. The count must outlive the state. */
lua_State *sandbox_new(size_t *bytes_left);

/* Opens the libraries that only compute, and cutmech without files, as the global `cm`. There is no
 * io, os, debug, package or load. It raises its errors, so call it from a protected function. */
void sandbox_open(lua_State *L);

#endif
