// alt_inbuf_diff.sv: Intel differential input, which follows the positive wire. Quartus takes the name in
// either case.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module alt_inbuf_diff #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = ""
) (
  input  wire i, ibar,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule

module ALT_INBUF_DIFF #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = ""
) (
  input  wire i, ibar,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule
