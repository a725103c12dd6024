// IOBUF.sv: AMD bidirectional pin.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IOBUF #(
  parameter IOSTANDARD = "DEFAULT", SLEW = "SLOW", DRIVE = 12, CAPACITANCE = "DONT_CARE",
  parameter IBUF_LOW_PWR = "TRUE", IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO"
) (
  output wire        O,
  inout  wire        IO,
  input  wire        I,
  input  `PNL_OPEN_0 T
);
  timeunit 1ps;
  timeprecision 1ps;
  assign IO = T === 1'b1 ? 1'bz : I;
  assign O  = IO;
endmodule
