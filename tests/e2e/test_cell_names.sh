#!/usr/bin/env bash
# A cell with a common name gives way to the project's own module, and a DCM tells the board's clock.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/small_top.sh"

mkdir ip
echo 'module OSC (output OSCOUT); assign OSCOUT = 1; endmodule' >ip/own.v
top 'wire clk_25m, high, unread;
  DCM #(.CLKIN_PERIOD("100 ns"), .CLKFX_MULTIPLY(5), .CLKFX_DIVIDE(2)) u_dcm (.CLKIN(xtal), .CLKFX(clk_25m));
  OSC u_own (.OSCOUT(high));
  PLL u_missing (.inclk0(xtal), .c0(unread));
  assign red = high ? x[5:0] : 0;'
sed -i 's/input clk_25m/input xtal/' top.v
exits 0 quick --json
finds design-assumed "xtal is a clock of 10 MHz, by a PLL's parameter"
finds design-assumed "Found in the project: ip/own.v"
