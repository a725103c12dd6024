#!/usr/bin/env bash
# `make deps` on systems with other package managers, and with tools that are too old.
source "$(dirname "$0")/lib.sh"

# A system that has all that a build needs but Verilator and libpng.
mkdir bin
for program in bash dirname grep sed; do ln -s "$(type -P $program)" bin; done
# tool NAME SHELL-COMMAND
tool() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}
for program in cc c++ ninja; do tool $program true; done
tool cmake 'echo cmake version 4.0.1'
tool pkg-config '[ "$*" != "--exists libpng" ]'
deps() { env -i PATH="$work/bin" "$root/scripts/deps.sh" "$@"; }

exits 2 deps install sim
has "Missing: verilator libpng" err
has environment.yml err
while read -r manager advice; do
    tool "$manager" "touch '$work/ran'"
    exits 2 deps install sim
    has "untried: $advice" err
    ! grep -e "make deps" -e apt-get err || fail "the advice is for apt"
    rm "bin/$manager"
done <<'TABLE'
dnf sudo dnf install verilator libpng-devel
pacman sudo pacman -S --needed verilator libpng
brew brew install verilator libpng
TABLE
[[ ! -e ran ]] || fail "an untried command was run"

tool pkg-config true
tool verilator 'echo Verilator 4.038 2020-07-11 rev v4.036-114-g0cd4a57ad'
exits 2 deps check build
has "verilator must be version 5.006 or newer, and $work/bin/verilator is 4.038" err
for version in 5.006 5.008 6.000; do
    tool verilator "echo Verilator $version 2023-01-22"
    exits 0 deps install sim
done
tool cmake 'echo cmake version 3.9.6'
exits 2 deps check build
has "cmake must be version 3.21 or newer" err
