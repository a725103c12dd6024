#!/usr/bin/env bash
# The Spartan and MachXO2 cells, Gowin's oscillators, and PLL settings that the vendors' wizards write.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"

judge() {
    ! grep WRONG out || fail "a cell is wrong"
    [[ $(grep -c '^ok ' out) == 42 && $(grep -c '^panelsim: ' out) == 12 ]] || fail "a check is missing"
    has "u_fast_fx: set up for 32.000000 MHz, gets 50.000000 MHz"
    has "u_fast_fx: CLKFX in MHz is 400, outside 5 to 375"
    has "u_fast_vco: the VCO in MHz is 1200, outside 400 to 1080"
    has "u_slow_vco: the VCO in MHz is 150, outside 200 to 800"
    has "u_gw1nz: the VCO in MHz is 1120, outside 320 to 800"
    has "u_gw1nr: the VCO in MHz is 1120, outside 320 to 1000"
    has "u_stepped: a step of the phase by PSEN is not modelled"
    has "u_old_counter: a counter other than c0 to c9 is not modelled"
    has "u_reconfigured: reconfiguration is not modelled"
    has "u_no_rate: NOM_FREQ is 50.00"
    has "u_odd.u_oscillator: FREQ_DIV is 127"
    has "u_alone: DATA_WIDTH is 7"
}

run_cell_bench clocks_tb.sv judge +pnl_unused=CLKOUT{,DCM}{2,3,4,5},
