#!/usr/bin/env bash
# No clock reaches a transmitter's pins through logic alone. Co-simulation would misread such a pin:
# see sim/cosim/clocks.svh.
source "$(dirname "$0")/lib.sh"
cp -r "$root/rtl" .

# pins_are_clear TOP
pins_are_clear() {
    (cd rtl && yosys -q -p "read_verilog -sv -Iedp -Iauxch $(grep '\.sv$' files.f | xargs)
        hierarchy -check -top $1; proc; flatten; opt_clean
        select -assert-min 2 i:*clk_i
        select -assert-none i:*clk_i %coe* o:* %i")
}

for top in pnl_lvds_tx pnl_edp_tx_core pnl_lvds_top pnl_edp_top; do exits 0 pins_are_clear $top; done

sed -i 's/\.underflow_o$/.underflow_o(underflow)/
        s/^  pnl_fifo u_fifo (/  logic underflow;\n  assign underflow_o = underflow \&\& link_clk_i;\n&/' rtl/edp/tx_core.sv
exits 1 pins_are_clear pnl_edp_top
has pnl_edp_top/underflow_o err
