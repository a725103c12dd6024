// BUFS.sv: Gowin long-wire buffer.
module BUFS (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
