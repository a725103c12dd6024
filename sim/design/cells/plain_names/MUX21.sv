// MUX21.sv: Lattice multiplexer, as in the netlists of IPexpress.
module MUX21 (
  input  wire D0, D1, SD,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = SD ? D1 : D0;
endmodule
