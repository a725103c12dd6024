// ROM16X1A.sv: Lattice lookup table, as in the netlists of IPexpress.
module ROM16X1A #(parameter initval = 16'h0000) (
  input  wire AD0, AD1, AD2, AD3,
  output wire DO0
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam logic [15:0] Bits = 16'(initval);
  assign DO0 = Bits[{AD3, AD2, AD1, AD0}];
endmodule
