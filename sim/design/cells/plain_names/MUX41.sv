// MUX41.sv: Lattice multiplexer, as in the netlists of IPexpress.
module MUX41 (
  input  wire D0, D1, D2, D3, SD1, SD2,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  assign Z = SD2 ? (SD1 ? D3 : D2) : (SD1 ? D1 : D0);
endmodule
