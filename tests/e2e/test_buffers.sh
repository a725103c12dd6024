#!/usr/bin/env bash
# Clock gates and multiplexers, I/O buffers and delays, and how `--dut` tells those of one name apart.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"
source "$root/tests/e2e/small_top.sh"

judge() {
    ! grep WRONG out || fail "a cell is wrong"
    [[ $(grep -c '^ok ' out) == 125 && $(grep -c '^panelsim: ' out) == 4 ]] || fail "a check is missing"
    has "u_slow_vco: the VCO in MHz is 500, outside 650 to 2000"
    has "u_spread: spread spectrum is not modelled"
    has "u_written: reconfiguration is not modelled"
    has "u_no_rate: DIV is 129"
}

run_cell_bench buffers_tb.sv judge +pnl_unused=CLKOUT{4,5,6},

# Gowin's IOBUF and DCS, not AMD's and Lattice's, and an Intel buffer in capitals.
top "assign red[5:3] = x[5:3];
  IOBUF io (.O(red[0]), .IO(pad), .I(x[0]), .OEN(1'b0));
  DCS s (.CLKOUT(red[1]), .CLK0(x[0]), .CLK1(1'b0), .CLK2(x[1]), .CLK3(1'b0), .CLKSEL(4'd4), .SELFORCE(1'b1));
  ALT_OUTBUF_DIFF d (.i(!x[2]), .o(spare[0]), .obar(red[2]));"
exits 0 quick

# The GW5A's DCS, IODELAY and PLL. At 270 degrees, twice the board's clock is high on each of its edges.
pll="PLL #(.FCLKIN(\"25\"), .MDIV_SEL(40), .ODIV0_SEL(20), .CLKOUT0_PE_COARSE(15)) p (
    .CLKIN(clk_25m), .CLKOUT0(twice), .LOCK(lock), .CLKFB(1'b0), .RESET(1'b0), .PLLPWD(1'b0), .RESET_I(1'b0),
    .RESET_O(1'b0), .ENCLK0(1'b1), .ENCLK1(1'b1), .ENCLK2(1'b1), .ENCLK3(1'b1), .ENCLK4(1'b1), .ENCLK5(1'b1),
    .ENCLK6(1'b1), .PSDIR(1'b0), .PSPULSE(1'b0), .SSCON(1'b0));"
top "assign red[5:3] = x[5:3]; wire twice, lock; assign red[2] = x[2] && twice && lock; $pll
  IODELAY d (.DO(red[0]), .DI(x[0]), .DLYSTEP(8'd0)); defparam d.C_STATIC_DLY = 100;
  DCS s (.CLKOUT(red[1]), .CLKIN0(x[0]), .CLKIN1(x[1]), .CLKIN2(1'b0), .CLKIN3(1'b0), .CLKSEL(4'd2),
         .SELFORCE(1'b1));"
exits 0 quick --clock clk_25m=25MHz
sed -i 's/\.CLKOUT0_PE_COARSE(15)/&, .DYN_MDIV_SEL("TRUE")/' top.v
exits 1 quick --clock clk_25m=25MHz --json
finds cell-setting "a dynamic divider is not modelled"
