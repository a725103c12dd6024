#!/usr/bin/env bash
# build.sh [-DOPTION...] TARGET...: configures and builds in $BUILD, showing the log only on failure.
set -eo pipefail # No -u: the bash of macOS takes an empty array for an unset one.

build=${BUILD:-build}
source=$(dirname "$0")/..
options=()
while [[ ${1:-} == -D* ]]; do
    options+=("$1")
    shift
done
mkdir -p "$build"
log=$build/build.log

# Two makes at once take turns. Not every system has flock(1), but Verilator brings Perl.
exec 9<>"$build/.lock"
perl -MFcntl=:flock -e 'flock(STDIN, LOCK_EX)' <&9

quietly() {
    "$@" >"$log" 2>&1 || {
        # What went well before Ninja's first failure says nothing about it.
        if grep -q '^FAILED: ' "$log"; then sed -n '/^FAILED: /,$p' "$log"; else cat "$log"; fi >&2
        exit 2
    }
}

# Ninja would run Verilator on the old list of files before it noticed the new one.
lists_changed() {
    [[ -n $(find "$source/cmake" "$source/rtl/files.f" -newer "$build/build.ninja") ]]
}

# What CMake looks for only once, and may have been installed or replaced since.
tools() {
    echo "${VERILATOR_ROOT:-}"
    command -v verilator && verilator --version
    for library in libisal sdl2; do pkg-config --modversion $library || true; done
}

found=$(tools 2>&1)
if [[ -e $build/build.ninja && $found != "$(cat "$build/tools.txt" 2>/dev/null)" ]]; then
    options=(-Uverilator_DIR '-UVERILATOR_*' '-U*isal*' '-U*sdl2*' "${options[@]}")
fi
if [[ ! -e $build/build.ninja ]] || ((${#options[@]})) || lists_changed; then
    [[ -e $build/build.ninja ]] || echo "Building in $build/; this takes a minute or two the first time." >&2
    quietly cmake -S "$source" -B "$build" -G Ninja "${options[@]}"
    echo "$found" >"$build/tools.txt"
fi
quietly cmake --build "$build" --target "$@"
