// BUFIO2FB.sv: Spartan-6 buffer for a feedback clock.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFIO2FB #(
  parameter DIVIDE_BYPASS = "TRUE"
) (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
