#!/usr/bin/env bash
# The vendor-cell models against the vendors' formulas, found as a user's bench finds them.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"

judge() {
    ! grep WRONG out || fail "a cell is wrong"
    [[ $(grep -c '^ok ' out) == 22 && $(grep -c '^panelsim: ' out) == 4 ]] || fail "a check is missing"
    has "u_slow_vco: the VCO in MHz is 492, outside 533 to 1066"
    has "u_fast_vco: the VCO in MHz is 1200, outside 320 to 900"
    has "u_fast_vco: set up for 50.000000 MHz, gets 25.000000 MHz"
    has "u_no_ddr_7: DATA_WIDTH is 7"
}

run_cell_bench cells_tb.sv judge +pnl_unused=CLKOUT{5,6},
