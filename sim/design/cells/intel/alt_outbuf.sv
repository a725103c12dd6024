// alt_outbuf.sv: Intel output buffer. Quartus takes the name in either case.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module alt_outbuf #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = "",
  parameter current_strength = "NONE", current_strength_new = "NONE", slew_rate = -1,
  parameter slow_slew_rate = "NONE"
) (
  input  wire i,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule

module ALT_OUTBUF #(
  parameter io_standard = "NONE", location = "NONE", enable_bus_hold = "NONE",
  parameter weak_pull_up_resistor = "NONE", termination = "NONE", lpm_type = "",
  parameter current_strength = "NONE", current_strength_new = "NONE", slew_rate = -1,
  parameter slow_slew_rate = "NONE"
) (
  input  wire i,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule
