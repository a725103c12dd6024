// OBUFDS_LVDS_25.sv: OBUFDS under the name that states its I/O standard.
module OBUFDS_LVDS_25 (
  output wire O, OB,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O  = I;
  assign OB = !I;
endmodule
