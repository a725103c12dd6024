// BUFGCE.sv: AMD clock buffer with an enable.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFGCE #(
  parameter CE_TYPE = "SYNC", SIM_DEVICE = "7SERIES"
) (
  output wire        O,
  input  `PNL_OPEN_1(CE),
  input  wire        I
);
  timeunit 1ps;
  timeprecision 1ps;
  logic run_q = 0;

  always @(negedge I) run_q <= CE !== 1'b0;
  assign O = I && run_q;
endmodule
