#!/usr/bin/env bash
# steps.sh [checked]: what run.sh does in each place, in a copy of the checkout. With `checked`, the
# main job and the quick tests have just passed.
set -euo pipefail
cd "$(dirname "$0")/../.."
export PANELSIM_CACHE=$PWD/build/cache

verilator --version
if [[ ${1:-} != checked ]]; then
    make sim PANEL=B121EW10
    make check
fi
tests/portable/crcs.sh build/panelsim | diff crcs.expected -

echo "portable: a top of each family, and the building of designs"
tests/portable/families.sh &
families=$!
tests/e2e/test_dut_builds.sh
wait $families

echo "portable: the DPI example"
make install PREFIX="$PWD/build/prefix" >/dev/null
tests/portable/dpi_example.sh build/prefix

# In a Debian root, SDL2 came after the first build.
if pkg-config --exists sdl2; then
    said=$(env -u DISPLAY -u WAYLAND_DISPLAY build/panelsim sim 800x480@60 --link parallel --dut examples/board --live 2>&1) || true
    grep "no display" <<<"$said" >/dev/null || { echo "portable: --live says: $said" >&2 && exit 1; }
fi
