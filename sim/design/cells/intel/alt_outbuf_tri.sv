// alt_outbuf_tri.sv: Intel tristate output. Quartus takes the name in either case.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module alt_outbuf_tri #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = "",
  parameter current_strength = "NONE", current_strength_new = "NONE", slew_rate = -1,
  parameter slow_slew_rate = "NONE"
) (
  input  wire i, oe,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = oe ? i : 1'bz;
endmodule

module ALT_OUTBUF_TRI #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = "",
  parameter current_strength = "NONE", current_strength_new = "NONE", slew_rate = -1,
  parameter slow_slew_rate = "NONE"
) (
  input  wire i, oe,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = oe ? i : 1'bz;
endmodule
