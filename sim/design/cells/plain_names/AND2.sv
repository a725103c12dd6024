// AND2.sv: Lattice gate, as in the netlists of IPexpress.
module AND2 (
  input  wire A, B,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = A & B;
endmodule
