#!/usr/bin/env bash
# build.sh [-DOPTION...] TARGET...: configures and builds in $BUILD, showing the log only on failure.
set -euo pipefail

build=${BUILD:-build}
source=$(dirname "$0")/..
options=()
while [[ ${1:-} == -D* ]]; do
    options+=("$1")
    shift
done
mkdir -p "$build"
log=$build/build.log

# Two makes at once take turns.
exec {lock}>"$build/.lock"
flock "$lock"

quietly() {
    "$@" >"$log" 2>&1 || {
        cat "$log" >&2
        exit 2
    }
}

# Ninja would run Verilator on the old list of files before it noticed the new one.
lists_changed() {
    [[ -n $(find "$source/cmake" "$source/rtl/files.f" -newer "$build/build.ninja") ]]
}

if [[ ! -e $build/build.ninja ]] || ((${#options[@]})) || lists_changed; then
    [[ -e $build/build.ninja ]] || echo "Building in $build/; this takes a minute the first time." >&2
    quietly cmake -S "$source" -B "$build" -G Ninja "${options[@]}"
fi
quietly cmake --build "$build" --target "$@"
