#!/usr/bin/env bash
# build.sh [-DOPTION...] TARGET...: configures and builds in $BUILD, showing the log only on failure.
set -euo pipefail

build=${BUILD:-build}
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

if [[ ! -e $build/build.ninja ]] || ((${#options[@]})); then
    [[ -e $build/build.ninja ]] || echo "Building in $build/; this takes a minute the first time." >&2
    quietly cmake -S "$(dirname "$0")/.." -B "$build" -G Ninja "${options[@]}"
fi
quietly cmake --build "$build" --target "$@"
