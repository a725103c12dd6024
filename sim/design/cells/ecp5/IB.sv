// IB.sv: ECP5 input buffer.
module IB (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
