// BUFGCE.sv: AMD clock buffer with an enable.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFGCE #(
  parameter CE_TYPE = "SYNC", SIM_DEVICE = "7SERIES", STARTUP_SYNC = "FALSE",
  parameter IS_CE_INVERTED = 1'b0, IS_I_INVERTED = 1'b0
) (
  output wire        O,
  input  `PNL_OPEN_1(CE),
  input  wire        I
);
  timeunit 1ps;
  timeprecision 1ps;
  wire  clk = I ^ IS_I_INVERTED[0];
  logic run_q = 0;

  always @(negedge clk) run_q <= (CE !== 1'b0) ^ IS_CE_INVERTED[0];
  assign O = clk && run_q;
endmodule
