// lpm_constant.sv: Intel's constant.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_constant #(
  parameter lpm_width = 1, lpm_cvalue = 0, lpm_strength = "UNUSED",
  parameter lpm_type = "lpm_constant", lpm_hint = "UNUSED"
) (
  output wire [lpm_width-1:0] result
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_lpm_value.svh"
  localparam logic [lpm_width-1:0] Value = value_of(lpm_cvalue, $bits(lpm_cvalue), 0);
  assign result = Value;
endmodule
