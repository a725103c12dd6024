#!/usr/bin/env bash
# netlist.sh lvds_tied|lvds_tx: holds the serial pins of an iCE40 netlist from run.sh against the
# vectors, with Yosys's cell models and the bench of examples/readmemh. There are no delays.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
bench=$root/examples/readmemh/lvds_tb.v
cell_models=$(dirname "$(realpath "$(command -v yosys)")")/../share/yosys/ice40/cells_sim.v
cd "$BUILD/synth/$1"

vectors() {
    "$BUILD/panelsim" export "$@" --as verilog >panel.vh
    "$BUILD/panelsim" vectors "$@" --stream lvds --frames "$frames" --pattern "$pattern" -o lvds.hex
}

if [[ $1 == lvds_tied ]]; then
    # A full-size frame is too slow for Icarus.
    frames=1 pattern=testcard vectors B121EW10
    verilator --binary --timing -j 0 -Wno-fatal -Wno-lint -Wno-style --timescale 1ns/1ns \
        -DNO_ICE40_DEFAULT_ASSIGNMENTS -DTIED -DDUT=pnl_lvds_tied --top-module lvds_tb \
        "$bench" netlist.v -v "$cell_models" >verilator.log 2>&1 || {
        cat verilator.log >&2
        exit 1
    }
    printf 'netlist of pnl_lvds_tied, B121EW10, testcard: '
    obj_dir/Vlvds_tb | grep -E '^(PASS|FAIL)'
    exit
fi

# The mode is on ports here, so small frames reach every pattern and format. In pattern_i's order.
frames=2
number=0
while read -r pattern options; do
    # shellcheck disable=SC2086
    vectors "40 36 38 42 46 10 11 13 14 -hsync +vsync" --link lvds $options
    iverilog -g2012 -DNO_ICE40_DEFAULT_ASSIGNMENTS -s lvds_tb -P lvds_tb.FRAMES=$frames \
        -P lvds_tb.PATTERN=$((number++)) -o lvds.vvp "$bench" netlist.v "$cell_models"
    printf 'netlist of pnl_lvds_tx, %s %s: ' "$pattern" "$options"
    vvp -N lvds.vvp </dev/null
done <<'TABLE'
testcard     --mapping vesa-30 --dual
bars         --mapping jeida-18 --dual=off
grey-ramp    --mapping jeida-24 --mirror --dual=off
colour-ramp  --mapping vesa-24 --vs-phase -2 --dual=off
checkerboard --mapping jeida-18 --dual --mirror
border       --mapping vesa-24 --dual
walking-bit  --mapping jeida-30 --dual=off
noise        --mapping jeida-30 --dual --mirror
solid        --mapping jeida-24 --dual
moving       --mapping vesa-30 --mirror --dual=off
TABLE
