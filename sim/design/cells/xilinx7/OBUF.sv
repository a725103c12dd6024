// OBUF.sv: AMD output buffer.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OBUF #(
  parameter IOSTANDARD = "DEFAULT", SLEW = "SLOW", CAPACITANCE = "DONT_CARE", DRIVE = 12
) (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
