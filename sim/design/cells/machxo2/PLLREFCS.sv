// PLLREFCS.sv: MachXO2 and ECP5 multiplexer for a PLL's input.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLLREFCS (
  input  wire        CLK0, CLK1,
  input  `PNL_OPEN_0 SEL,
  output wire        PLLCSOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  assign PLLCSOUT = SEL === 1'b1 ? CLK1 : CLK0;
endmodule
