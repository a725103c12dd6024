// BUFGCE_1.sv: AMD clock buffer with an enable. It stops high.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFGCE_1 (
  output wire        O,
  input  `PNL_OPEN_1(CE),
  input  wire        I
);
  timeunit 1ps;
  timeprecision 1ps;
  wire is_open;

  pnl_cell_clock_gate #(.IDLE(1'b1)) u_gate (
    .clk_i(I), .enable_i(CE !== 1'b0), .clk_o(O), .open_o(is_open));
endmodule
