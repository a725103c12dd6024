// OSCF.sv: Gowin oscillator of the GW1NS-2, with 30 MHz for its flash.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSCF #(
  parameter FREQ_DIV = 96
) (
  output wire        OSCOUT, OSCOUT30M,
  input  `PNL_OPEN_1(OSCEN)
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gowin_oscillator #(.MHZ(240.0), .FREQ_DIV(FREQ_DIV)) u_oscillator (
    .enable_i(OSCEN !== 1'b0), .clk_o(OSCOUT));
  pnl_cell_gowin_oscillator #(.MHZ(240.0), .FREQ_DIV(8)) u_flash (
    .enable_i(OSCEN !== 1'b0), .clk_o(OSCOUT30M));
endmodule
