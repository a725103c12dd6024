#!/usr/bin/env bash
# build.sh NAME OUTPUT [SOURCE]: compiles the bench of the wrapper NAME.sv, whose checks are in
# NAME.svh here. SOURCE stands in for the wrapper's own file.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
rtl=$here/../../rtl
checks=$here/$1.svh
wrapper=$(find "$rtl" -name "$1.sv")
mapfile -t cores < <(sed -n 's,^// \(pnl_[a-z_]*\) is .*,module \1,p' "$checks" | grep -rlwf - "$rtl")
common=()
[[ $1 != *_top ]] || common=("$here/either_top.svh")

awk -f "$here/bench.awk" "$wrapper" "${cores[@]}" "${common[@]}" "$checks" >"$2.sv"
iverilog -g2012 "-I$here" "-I$rtl/auxch" -s wiring_tb -o "$2" "$rtl"/{cdc/{reset_bridge,sync},edp/vsc}.sv \
    "${3:-$wrapper}" "$2.sv"
