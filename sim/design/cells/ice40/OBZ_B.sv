// OBZ_B.sv: Radiant's tristate output for the iCE40. It drives while T_N is high.
module OBZ_B (
  input  wire T_N, I,
  output wire O
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = T_N ? I : 1'bz;
endmodule
