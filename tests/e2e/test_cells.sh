#!/usr/bin/env bash
# The vendor-cell models under Icarus, and in `make tops` under Verilator, as a user's bench finds them.
source "$(dirname "$0")/lib.sh"
bench=("$root"/tests/cells/{traces,cells_tb}.sv)
folders=()
for family in common xilinx7 ice40 ecp5 gowin intel; do
    folders+=(-y "$root/sim/design/cells/$family" "-I$root/sim/design/cells/$family")
done
traces=()
[[ ! -d $shared/cells ]] || traces=("+traces=$shared/cells")

judge() {
    exits 0 "$@" "${traces[@]}" +pnl_unused=CLKOUT{5,6},
    ! grep WRONG out || fail "a cell is wrong"
    [[ $(grep -c '^ok ' out) == 22 && $(grep -c '^panelsim: ' out) == 4 ]] || fail "a check is missing"
    [[ $(grep -c '^read ' out) == $((7 * ${#traces[@]})) ]] || fail "a trace was not read"
    has "u_slow_vco: the VCO in MHz is 492, outside 533 to 1066"
    has "u_fast_vco: the VCO in MHz is 1200, outside 400 to 900"
    has "u_fast_vco: set up for 50.000000 MHz, gets 25.000000 MHz"
    has "u_no_ddr_7: DATA_WIDTH is 7"
}

iverilog -g2012 -Y .sv "${folders[@]}" -s cells_tb "${bench[@]}" -o cells.vvp
judge vvp -n cells.vvp
[[ ${TOPS_SIMULATOR:-} == verilator ]] || exit 0
exits 0 verilator --binary -Wno-lint -Wno-INITIALDLY "${folders[@]}" --top-module cells_tb "${bench[@]}" \
    -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"
judge obj_dir/Vcells_tb
