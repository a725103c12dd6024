#!/usr/bin/env bash
# crcs.sh PANELSIM: prints the frames' CRCs for both links and for the example board. Each must pass.
set -euo pipefail
root=$(dirname "$0")/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

crcs() {
    "$1" sim "${@:2}" --out "$work" --json >"$work/out" || { jq '.error // .findings' "$work/out" >&2 && exit 1; }
    jq -c '[.design.simulator, .frames[].crc32]' "$work/out"
}

crcs "$1" B121EW10 --waves-format fst
crcs "$1" B125XTN01.0 --waves none
crcs "$1" 800x480@60 --link parallel --dut "$root/examples/board"
