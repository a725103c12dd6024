// CLKFBBUFA.sv: MachXO2 buffer for a feedback clock.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module CLKFBBUFA (
  input  wire A,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = A;
endmodule
