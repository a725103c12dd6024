// OBUFDS.sv: AMD differential output.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OBUFDS #(
  parameter IOSTANDARD = "DEFAULT", SLEW = "SLOW", CAPACITANCE = "DONT_CARE"
) (
  output wire O, OB,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
  assign OB = !I;
endmodule
