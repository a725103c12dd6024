// OSC.sv: Gowin oscillator.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSC #(
  parameter FREQ_DIV = 100, DEVICE = "GW1N-4"
) (
  output wire OSCOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "../gowin/pnl_gowin_device.svh"

  pnl_cell_gowin_oscillator #(.MHZ(device_has("-4") ? 210.0 : 250.0), .FREQ_DIV(FREQ_DIV)) u_oscillator (
    .enable_i(1'b1), .clk_o(OSCOUT));
endmodule
