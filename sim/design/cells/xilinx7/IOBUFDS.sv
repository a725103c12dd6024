// IOBUFDS.sv: AMD differential pin pair. Its input follows the positive wire.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IOBUFDS #(
  parameter IOSTANDARD = "DEFAULT", SLEW = "SLOW", CAPACITANCE = "DONT_CARE", IBUF_LOW_PWR = "TRUE",
  parameter IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO", DIFF_TERM = "FALSE", DQS_BIAS = "FALSE"
) (
  output wire        O,
  inout  wire        IO, IOB,
  input  wire        I,
  input  `PNL_OPEN_0 T
);
  timeunit 1ps;
  timeprecision 1ps;
  assign IO  = T === 1'b1 ? 1'bz : I;
  assign IOB = T === 1'b1 ? 1'bz : !I;
  assign O   = IO;
endmodule
