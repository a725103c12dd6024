// BUFH.sv: AMD clock buffer.
module BUFH (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
