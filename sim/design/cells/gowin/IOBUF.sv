// IOBUF.sv: Gowin bidirectional pin.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IOBUF (
  output wire        O,
  inout  wire        IO,
  input  wire        I,
  input  `PNL_OPEN_0 OEN
);
  timeunit 1ps;
  timeprecision 1ps;
  assign IO = OEN === 1'b1 ? 1'bz : I;
  assign O  = IO;
endmodule
