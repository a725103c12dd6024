// OBUFTDS.sv: AMD differential output that T turns off.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OBUFTDS #(
  parameter IOSTANDARD = "DEFAULT", SLEW = "SLOW", CAPACITANCE = "DONT_CARE"
) (
  output wire        O, OB,
  input  wire        I,
  input  `PNL_OPEN_0 T
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O  = T === 1'b1 ? 1'bz : I;
  assign OB = T === 1'b1 ? 1'bz : !I;
endmodule
