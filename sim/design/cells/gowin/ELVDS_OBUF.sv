// ELVDS_OBUF.sv: Gowin emulated LVDS output.
module ELVDS_OBUF (
  output wire O, OB,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
  assign OB = !I;
endmodule
