// TLVDS_TBUF.sv: Gowin true LVDS output that OEN turns off.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module TLVDS_TBUF (
  output wire        O, OB,
  input  wire        I,
  input  `PNL_OPEN_0 OEN
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O  = OEN === 1'b1 ? 1'bz : I;
  assign OB = OEN === 1'b1 ? 1'bz : !I;
endmodule
