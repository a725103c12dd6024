// IBPD.sv: Lattice input buffer. Its pull-down does nothing.
module IBPD (
  input  wire I,
  output wire O
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
