// OLVDS.sv: ECP5 differential output.
module OLVDS (
  output wire Z, ZN,
  input  wire A
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = A;
  assign ZN = !A;
endmodule
