# Stages that run the tests, on the usual build and on the others that must work.
# shellcheck shell=bash disable=SC2154

# cmocka PROGRAM...: runs them and adds up their tests. One that ran none has failed.
cmocka() {
    local program output tally
    tally=$(mktemp)
    for program; do
        if output=$("$program" 2>&1) && [[ $output =~ PASSED\ +\]\ ([1-9][0-9]*) ]]; then
            echo "${BASH_REMATCH[1]} 0"
        else
            grep -v -e '\[ RUN ' -e ' OK \]' <<<"$program: $output" >&2
            echo "0 1"
        fi
    done >"$tally"
    totals "$tally"
}

# c_tests BUILD
c_tests() {
    local programs=(tests/c/test_*.c)
    programs=("${programs[@]%.c}")
    cmocka "${programs[@]/#/$1/}"
}

stage_c() {
    build check && suite cmocka c_tests build/check
}

stage_lua() {
    need chromium fonts-dejavu-core fonts-liberation && build check || return
    suite LuaUnit lua5.4 tests/lua/run.lua
}

# lua_tests LUA: for the other builds. They make the same pages, so the browser's tests stay out.
lua_tests() {
    local names
    mapfile -t names < <(find tests/lua -name 'test_*.lua' ! -name test_browser.lua |
        sed 's|.*/test_||; s|\.lua$||' | sort)
    "$1" tests/lua/run.lua "${names[@]}"
}

# An example must say something, and write nothing unless it is given a place to.
run_example() {
    local folder output
    folder=$(mktemp -d)
    cp -r examples "$folder"
    output=$(cd "$folder" && lua5.4 "$1")
    [[ -n $output ]] || { echo "it printed nothing" && false; }
    diff -r examples "$folder/examples"
    diff <(echo examples) <(ls -A "$folder")
}

stage_examples() {
    build check || return
    local example
    for example in examples/*.lua; do
        step "$example" run_example "$example"
    done
    step scripts/demo prints_ranking scripts/demo
}

# prints_ranking COMMAND...: Merchant's theory fits his own cuts with these figures.
prints_ranking() {
    local output
    output=$("$@")
    echo "$output"
    tr '\n' ' ' <<<"$output" | grep -iE 'merchant.*(13\.375.*1\.268|1\.268.*13\.375)'
}

stage_docs() {
    need git luarocks make zip unzip pandoc lua5.3 liblua5.3-dev && build check || return
    suite links lua5.4 tests/docs/links.lua README.md docs/*.md docs/*/*.md
    suite "code blocks" run_pages
}

run_pages() {
    local page output tally
    tally=$(mktemp)
    for page in README.md $(find docs -name '*.md' | sort); do
        if output=$(run_page "$page" 2>&1); then
            tail -n 1 <<<"$output" | tr -d 'a-z,'
        else
            grep -aB 12 FAILED <<<"$output" >&2 || tail <<<"$output" >&2
            echo "0 1"
        fi
    done >"$tally"
    totals "$tally"
}

# A page runs in a copy of the tree that is also its home folder, with the command on its path.
run_page() {
    local folder
    folder=$(mktemp -d)/cutmech
    copy_repository "$folder" || return
    PATH=$PWD/bin:$PATH
    export HOME=$folder
    cd "$folder" || return
    lua5.4 tests/docs/run.lua "$1"
}

stage_vector() {
    build check && step "vector instructions" tests/bench/vectorised build/check
}

stage_fuzz() {
    need clang libclang-rt-dev && step "tests/fuzz/run" tests/fuzz/run
}

# lacks PATTERN LIBRARY: it asks for no such shared library or symbol.
lacks() {
    local imports
    imports=$(readelf --wide --dynamic --dyn-syms "$2")
    ! grep -E "$1" <<<"$imports"
}

stage_portable() {
    need clang libomp-dev lua5.3 liblua5.3-dev || return
    if build clang -DCMAKE_C_COMPILER=clang; then
        suite "clang: cmocka" c_tests build/clang
        suite "clang: LuaUnit" lua_tests lua5.4
    fi
    if build plain -DCUTMECH_OPENMP=OFF -DCUTMECH_LIBMVEC=OFF; then
        step "plain: needs no OpenMP or libmvec" lacks 'omp|mvec|_ZGV' build/plain/cutmech/core.so
        suite "plain: cmocka" c_tests build/plain
        suite "plain: LuaUnit" lua_tests lua5.4
    fi
    build lua53 -DCUTMECH_LUA_VERSION=5.3 && suite "Lua 5.3: LuaUnit" lua_tests lua5.3
}
