// CLKDIV2.sv: Gowin divider by two for a fast clock.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module CLKDIV2 #(
  parameter GSREN = "false"
) (
  output reg         CLKOUT = 0,
  input  wire        HCLKIN,
  input  `PNL_OPEN_1(RESETN)
);
  timeunit 1ps;
  timeprecision 1ps;
  wire rst = RESETN === 1'b0;

  always @(posedge HCLKIN or posedge rst)
    if (rst) CLKOUT <= 0;
    else CLKOUT <= !CLKOUT;
endmodule
