// BUFG.sv: AMD clock buffer. Gowin's BUFG is the same.
module BUFG (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
