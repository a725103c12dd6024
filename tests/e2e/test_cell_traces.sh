#!/usr/bin/env bash
# The vendor-cell models against traces of the vendors' own simulation models.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"
needs_shared

judge() {
    ! grep WRONG out || fail "a cell is wrong"
    ! grep '^panelsim: ' out || fail "a cell refuses its settings"
    [[ $(grep -c '^read ' out) == 7 ]] || fail "a trace was not read"
}

run_cell_bench traces.sv judge "+traces=$shared/cells" +pnl_unused=CLKOUT{5,6},
