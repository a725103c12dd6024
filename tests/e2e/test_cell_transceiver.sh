#!/usr/bin/env bash
# The GTPE2 transmitter: DisplayPort's training pattern, its controls, and 8b/10b against our RTL's.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"

judge() {
    ! grep WRONG out || fail "the transceiver is wrong"
    [[ $(grep -c '^ok ' out) == 10 && $(grep -c '^panelsim: ' out) == 2 ]] || fail "a check is missing"
    has "u_pll0: the VCO in MHz is 3375, outside 1600 to 3300"
    has "u_starved: bypassing the buffer (TXBUF_EN) is not modelled"
}

run_cell_bench transceiver_tb.sv judge
