// DCMA.sv: MachXO2 clock multiplexer. It changes over at once.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCMA (
  input  wire        CLK0, CLK1,
  input  `PNL_OPEN_0 SEL,
  output wire        DCMOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  assign DCMOUT = SEL === 1'b1 ? CLK1 : CLK0;
endmodule
