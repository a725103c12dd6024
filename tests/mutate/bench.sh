#!/usr/bin/env bash
# bench.sh FOLDER NAME: compiles NAME.vvp, the test of that wrapper, on its netlist with the faults.
set -euo pipefail
out=$(realpath "$1") name=$2
cd "$(dirname "$0")/../.."

# The netlist has the bench's parameters built in, of which Icarus warns.
if [[ $name == lvds_ice40 ]]; then
    cells=()
    for family in sim/design/cells/{common,xilinx7,ice40,ecp5,gowin}; do cells+=(-y "$family" "-I$family"); done
    iverilog -g2012 -Y .sv -s wrappers_tb "${cells[@]}" -o "$out/$name.vvp" tests/boards/wrappers_tb.sv \
        rtl/{lvds/{serializer,gearbox},cdc/reset_bridge,boards/lvds_{ecp5,gowin,xilinx7}}.sv "$out/wrappers.v"
else
    tests/wiring/build.sh "$name" "$out/$name.vvp" "$out/wrappers.v"
fi 2>"$out/$name.log" || {
    cat "$out/$name.log" >&2
    exit 2
}
