# What the scripts share: installing, building and finding the build. Source it from the root.
# shellcheck shell=bash

export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# need PACKAGE...: installs those of Debian's packages that are missing.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. Going on as if you had Debian's $*." >&2
        return
    fi
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing with ${as_root[*]:+sudo }apt: ${missing[*]}" >&2
    "${as_root[@]}" apt-get -qq update >&2 || echo "Going on with the package lists as they are." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_toolchain() {
    need gcc libc6-dev cmake ninja-build pkgconf lua5.4 liblua5.4-dev liblapack-dev libcminpack-dev
}

# configure FOLDER [OPTION...]
configure() {
    cmake -S . -B "$1" -G Ninja --log-level=WARNING "${@:2}"
}

# use_build FOLDER: makes `require "cutmech"` find lua/ and that build, from any folder.
use_build() {
    unset LUA_PATH_5_3 LUA_PATH_5_4 LUA_CPATH_5_3 LUA_CPATH_5_4
    export LUA_PATH="$PWD/lua/?.lua;$PWD/lua/?/init.lua;;"
    export LUA_CPATH="$PWD/$1/?.so;;"
}
