// BUFGP.sv: AMD clock input with its buffer.
module BUFGP (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
