#!/usr/bin/env bash
# As Verilator's OBJCACHE: compiles without optimisation, and its runtime only once for each test.
set -euo pipefail

if [[ ${*: -1} != */verilated*.cpp ]]; then
    exec "$@" -O0
fi
object=$(basename "${*: -1}" .cpp).o
kept=$OBJCACHE_DIR/$(printf '%s\n' "$@" | grep -v '^-DVM_TRACE' | cksum | tr ' ' -)-$object
if [[ ! -e $kept ]]; then
    "$@" -O0
    cp "$object" "$kept"
fi
cp "$kept" "$object"
