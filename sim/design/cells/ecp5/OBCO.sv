// OBCO.sv: Lattice complementary output.
module OBCO (
  input  wire I,
  output wire OT, OC
);
  timeunit 1ps;
  timeprecision 1ps;
  assign OT = I;
  assign OC = !I;
endmodule
