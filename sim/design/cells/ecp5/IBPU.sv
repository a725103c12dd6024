// IBPU.sv: Lattice input buffer. Its pull-up does nothing.
module IBPU (
  input  wire I,
  output wire O
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
