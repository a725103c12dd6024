// alt_inbuf.sv: Intel input buffer. Quartus takes the name in either case.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module alt_inbuf #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = ""
) (
  input  wire i,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule

module ALT_INBUF #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = ""
) (
  input  wire i,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule
