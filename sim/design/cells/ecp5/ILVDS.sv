// ILVDS.sv: Lattice differential input. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ILVDS (
  input  wire A, AN,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = A;
endmodule
