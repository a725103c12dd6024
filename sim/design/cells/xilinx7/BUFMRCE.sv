// BUFMRCE.sv: AMD clock buffer for several regions, with an enable.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFMRCE #(
  parameter CE_TYPE = "SYNC", INIT_OUT = 0, IS_CE_INVERTED = 1'b0
) (
  output wire        O,
  input  `PNL_OPEN_1(CE),
  input  wire        I
);
  timeunit 1ps;
  timeprecision 1ps;
  wire is_open;

  pnl_cell_clock_gate #(.STAGES(CE_TYPE == "ASYNC" ? 0 : 1), .IDLE(INIT_OUT)) u_gate (
    .clk_i(I), .enable_i((CE !== 1'b0) ^ IS_CE_INVERTED[0]), .clk_o(O), .open_o(is_open));
endmodule
