// BUFMR.sv: AMD clock buffer for several regions.
module BUFMR (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
