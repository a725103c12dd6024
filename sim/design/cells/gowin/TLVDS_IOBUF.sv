// TLVDS_IOBUF.sv: Gowin true LVDS pin pair. Its input follows the positive wire.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module TLVDS_IOBUF (
  output wire        O,
  inout  wire        IO, IOB,
  input  wire        I,
  input  `PNL_OPEN_0 OEN
);
  timeunit 1ps;
  timeprecision 1ps;
  assign IO  = OEN === 1'b1 ? 1'bz : I;
  assign IOB = OEN === 1'b1 ? 1'bz : !I;
  assign O   = IO;
endmodule
