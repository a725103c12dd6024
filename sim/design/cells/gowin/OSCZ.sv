// OSCZ.sv: Gowin oscillator with an enable.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSCZ #(
  parameter FREQ_DIV = 100, S_RATE = "SLOW"
) (
  output wire        OSCOUT,
  input  `PNL_OPEN_1(OSCEN)
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gowin_oscillator #(.MHZ(S_RATE == "FAST" ? 260.0 : 250.0), .FREQ_DIV(FREQ_DIV)) u_oscillator (
    .enable_i(OSCEN !== 1'b0), .clk_o(OSCOUT));
endmodule
