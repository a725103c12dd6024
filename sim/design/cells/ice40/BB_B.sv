// BB_B.sv: Radiant's bidirectional pin for the iCE40. It drives while T_N is high.
module BB_B (
  input  wire T_N, I,
  output wire O,
  inout  wire B
);
  timeunit 1ps;
  timeprecision 1ps;
  assign B = T_N ? I : 1'bz;
  assign O = B;
endmodule
