// DCCA.sv: ECP5 clock buffer with an enable.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCCA (
  output wire        CLKO,
  input  `PNL_OPEN_1(CE),
  input  wire        CLKI
);
  timeunit 1ps;
  timeprecision 1ps;
  logic run_q = 0;

  always @(negedge CLKI) run_q <= CE !== 1'b0;
  assign CLKO = CLKI && run_q;
endmodule
