// TLVDS_OBUF.sv: Gowin true LVDS output.
module TLVDS_OBUF (
  output wire O, OB,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
  assign OB = !I;
endmodule
