/* What cutmech.h promises to a host. */
#include "workload.h"

#include <cutmech.h>
#include <lualib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static int open_state(void **state)
{
    *state = luaL_newstate();
    return *state == NULL;
}

static int close_state(void **state)
{
    lua_close(*state);
    return 0;
}

/* Runs a script with the module at index 1 as its `...`, and leaves one result. */
static int run(lua_State *L, const char *script)
{
    must(L, luaL_loadstring(L, script));
    lua_pushvalue(L, 1);
    return lua_pcall(L, 1, 1, 0);
}

static void assert_script(lua_State *L, const char *script)
{
    if (run(L, script) != LUA_OK || !lua_toboolean(L, -1))
        fail_msg("%s: %s", script, luaL_tolstring(L, -1, NULL));
}

static void assert_raises(lua_State *L, const char *script, const char *words)
{
    if (run(L, script) != LUA_ERRRUN || !strstr(lua_tostring(L, -1), words))
        fail_msg("%s: %s", script, luaL_tolstring(L, -1, NULL));
}

static void opens_in_a_state_with_no_library_and_sets_no_global(void **state)
{
    lua_State *L = *state;
    must(L, cutmech_open(L, 0));
    assert_int_equal(lua_gettop(L), 1);
    assert_script(L, "local cm = ... return cm.shear.merchant(10, 40, 14) == 23");
    assert_script(L, "local cm = ... local path = 'examples/data/merchant-ne9445.csv' "
                     "return cm.study.compare(path):render('html'):find('Merchant')");
    lua_pushglobaltable(L);
    lua_pushnil(L);
    assert_false(lua_next(L, -2));
}

/* The workload itself needs the libraries that compute, but not package, io, os or debug. */
static void runs_the_workload_without_package_io_or_os(void **state)
{
    lua_State *L = *state;
    luaL_requiref(L, "_G", luaopen_base, 1);
    luaL_requiref(L, "string", luaopen_string, 1);
    luaL_requiref(L, "table", luaopen_table, 1);
    luaL_requiref(L, "math", luaopen_math, 1);
    lua_settop(L, 0);
    must(L, cutmech_open(L, 0));
    int parts = workload_load(L);
    assert_true(parts > 0);
    for (int part = 1; part <= parts; part++)
        workload_run(L, part);
}

static void require_finds_it_with_no_search_path(void **state)
{
    lua_State *L = *state;
    luaL_openlibs(L);
    assert_false(luaL_dostring(L, "package.path, package.cpath = '', ''"));
    must(L, cutmech_open(L, 0));
    assert_script(L, "return require 'cutmech' == ...");
}

static void opening_twice_gives_one_module(void **state)
{
    lua_State *L = *state;
    luaL_requiref(L, "cutmech", luaopen_cutmech, 0);
    must(L, cutmech_open(L, 0));
    assert_true(lua_istable(L, 1) && lua_rawequal(L, 1, 2));
}

static void gives_back_nothing_that_the_host_took_away(void **state)
{
    lua_State *L = *state;
    luaL_openlibs(L);
    assert_false(luaL_dostring(L, "string.dump, setmetatable, load = nil"));
    must(L, cutmech_open(L, 0));
    assert_script(L, "return not (('').dump or setmetatable or load)");
}

static void forbids_files_for_good(void **state)
{
    static const char *const scripts[] = {
        "(...).read 'examples/data/merchant-ne9445.csv'",
        "(...).study.compare 'examples/data/merchant-ne9445.csv'",
        "(...).signal.cuts 'examples/data/merchant-ne9445.csv'",
        "(...).fit.kienzle 'examples/data/merchant-ne9445.csv'",
        "(...).calibrate 'examples/data/merchant-ne9445.csv'",
        "(...).load 'tests/interface/samples/material-1.json'",
        "(...).frame { rake = { 1 } }:save 'build/forbidden.csv'",
        "(...).material 'steel 45':save 'build/forbidden.json'",
    };
    lua_State *L = *state;
    must(L, cutmech_open(L, CUTMECH_NO_FILES));
    must(L, cutmech_open(L, 0));
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
        assert_raises(L, scripts[i], "host");
    assert_script(L, "return (...).frame { rake = { 1 } }:render 'csv':find 'rake'");
}

static void forbids_files_in_its_own_state_only(void **state)
{
    lua_State *L = *state, *other = luaL_newstate();
    must(L, cutmech_open(L, 0));
    must(other, cutmech_open(other, CUTMECH_NO_FILES));
    assert_script(L, "return #(...).read 'examples/data/merchant-ne9445.csv' == 15");
    lua_close(other);
}

static void returns_an_error_for_an_unknown_option(void **state)
{
    lua_State *L = *state;
    assert_int_equal(cutmech_open(L, 2), LUA_ERRRUN);
    assert_string_equal(lua_tostring(L, -1),
                        "cutmech.open: options must be 0 or CUTMECH_NO_FILES, got 2");
}

static void passes_arrays_both_ways(void **state)
{
    lua_State *L = *state;
    must(L, cutmech_open(L, 0));
    cutmech_push_array(L, (const double[]){30, 40}, 2);
    lua_setglobal(L, "friction_angle");
    must(L, run(L, "return (...).shear.lee_shaffer(10, friction_angle)"));

    size_t length = 0;
    const double *angles = cutmech_to_array(L, -1, &length);
    assert_int_equal(length, 2);
    assert_true(angles[0] == 25 && angles[1] == 15);

    cutmech_push_array(L, NULL, 0);
    assert_non_null(cutmech_to_array(L, -1, NULL));
    must(L, run(L, "return (...).tool { rake = 10 }"));
    assert_null(cutmech_to_array(L, -1, &length));
    assert_int_equal(length, 0);
}

static int push_array(lua_State *L)
{
    cutmech_push_array(L, NULL, 0);
    return 1;
}

static void refuses_an_array_before_it_is_open(void **state)
{
    lua_State *L = *state;
    lua_pushcfunction(L, push_array);
    assert_int_equal(lua_pcall(L, 0, 1, 0), LUA_ERRRUN);
    assert_non_null(strstr(lua_tostring(L, -1), "call cutmech_open"));
}

#define IN_A_NEW_STATE(test) cmocka_unit_test_setup_teardown(test, open_state, close_state)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_NEW_STATE(opens_in_a_state_with_no_library_and_sets_no_global),
        IN_A_NEW_STATE(runs_the_workload_without_package_io_or_os),
        IN_A_NEW_STATE(require_finds_it_with_no_search_path),
        IN_A_NEW_STATE(opening_twice_gives_one_module),
        IN_A_NEW_STATE(gives_back_nothing_that_the_host_took_away),
        IN_A_NEW_STATE(forbids_files_for_good),
        IN_A_NEW_STATE(forbids_files_in_its_own_state_only),
        IN_A_NEW_STATE(returns_an_error_for_an_unknown_option),
        IN_A_NEW_STATE(passes_arrays_both_ways),
        IN_A_NEW_STATE(refuses_an_array_before_it_is_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
