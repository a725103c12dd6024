// cyclone10lp_pseudo_diff_out.sv: Cyclone 10 LP source of the two halves of an emulated differential
// output.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cyclone10lp_pseudo_diff_out #(
  parameter lpm_type = ""
) (
  input  wire i,
  output wire o, obar
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o    = i;
  assign obar = !i;
endmodule
